import type { VNode } from 'preact';
import type { FeedResponse } from '../../../../streams/messages/rest/feed.ts';
import type { Quotes } from '../../../../streams/messages/rest/models.ts';
import { ageSeconds, QuoteAge } from '../../parts/quote-age.tsx';
import { readingOf } from '../../state/latest-readings.ts';
import { quotes } from '../../state/models.ts';
import { useLive } from '../../state/subscription.ts';
import type { Column } from '../../tables/columns.ts';
import { subjectColumn } from '../../tables/common-columns.tsx';
import { TablePanel } from '../../tables/table-panel.tsx';
import { stateColumn } from './state-column.tsx';

type Row = Quotes & { state: string };

export function QuoteAges({ feed }: { feed?: FeedResponse }): VNode {
  useLive(['price', 'spread']);
  const { data, problem } = quotes();
  const rows = (data?.quotes ?? [])
    .map((quoted) => ({ ...quoted, state: stateOf(quoted, feed) }))
    .sort((a, b) => Number(a.state === 'ok') - Number(b.state === 'ok'));
  const troubled = rows.filter(({ state }) => state !== 'ok' && state !== 'exited');
  return (
    <TablePanel<Row>
      area="quotes"
      title="Age of the quotes"
      meaning={`${troubled.length} of ${rows.length} instruments are stale, unquoted, held or halted.`}
      rows={rows}
      keyOf={({ instrument }) => instrument}
      whyEmpty={problem ?? 'No instrument has been quoted yet.'}
      columns={[
        subjectColumn('Instrument', ({ instrument }) => instrument),
        stateColumn(({ state }) => state, 'Quoted'),
        ageColumn('price', 'Share price'),
        ageColumn('spread', 'CDS spread'),
      ]}
    />
  );
}

function stateOf({ instrument, price, spread }: Quotes, feed?: FeedResponse): string {
  if (feed?.halted.includes(instrument)) return 'halted';
  if (feed?.held.some((spike) => spike.instrument === instrument)) return 'spike_held';
  // A firm may have a share or a CDS only.
  const statuses = [
    price && readingOf('price', instrument)?.status,
    spread && readingOf('spread', instrument)?.status,
  ];
  return (
    statuses.find((status) => status && status !== 'ok') ?? (price || spread ? 'ok' : 'no_quote')
  );
}

function ageColumn(id: 'price' | 'spread', label: string): Column<Row> {
  return {
    id,
    label,
    unit: 'seconds',
    widthPx: 124,
    cell: (row) => ageSeconds(row[id]),
    draw: (row) => row.state !== 'exited' && <QuoteAge quote={row[id]} />,
  };
}
