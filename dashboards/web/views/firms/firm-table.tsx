import type { ComponentChildren, VNode } from 'preact';
import type { MeasureName } from '../../../../streams/measures/catalogue.ts';
import type { Firm } from '../../../../streams/messages/universe.ts';
import { explained } from '../../../glossary.ts';
import { Sparkline } from '../../charts/sparkline.tsx';
import { Select } from '../../parts/choice.tsx';
import { useHistory } from '../../state/history.ts';
import { valueOf } from '../../state/latest-readings.ts';
import { chosenMeasure, measureOptions, measuresOf } from '../../state/measures.ts';
import { param, setParams } from '../../state/route.ts';
import { useLive } from '../../state/subscription.ts';
import { groupName, isMeasured, universe } from '../../state/universe.ts';
import type { Column } from '../../tables/columns.ts';
import { firmColumn, measureColumn } from '../../tables/common-columns.tsx';
import { TablePanel } from '../../tables/table-panel.tsx';

const SPARKLINE_DAYS = 30;
const USUAL: MeasureName[] = [
  'dip',
  'dip_share',
  'pd',
  'srisk',
  'mes',
  'delta_covar',
  'volatility',
];

export function FirmTable({ tools }: { tools: ComponentChildren }): VNode {
  const lead = chosenMeasure('measure', 'firm', ['dip', 'srisk', 'mes']);
  const others = USUAL.filter((measure) => measure !== lead && isMeasured(measure));
  const search = param('search') ?? '';
  useLive([lead, ...others]);
  const { firms } = universe();
  const rows = firms.filter((firm) => matches(firm, search));
  return (
    <TablePanel<Firm>
      area="firms"
      title="Firms"
      meaning={`${rows.length} of ${firms.length}. ${explained(lead)}`}
      tools={
        <>
          <input
            type="search"
            aria-label="Search the firms"
            placeholder="Name, sector or region"
            value={search}
            onInput={({ currentTarget }) => setParams({ search: currentTarget.value })}
          />
          <Select
            label="Leading measure"
            options={measureOptions(measuresOf('firm'))}
            chosen={lead}
            onChoose={(measure) => setParams({ measure, 'firms-order': undefined })}
          />
          {tools}
        </>
      }
      rows={rows}
      keyOf={({ id }) => id}
      order={`-${lead}`}
      whyEmpty="No firm matches the search."
      columns={[
        firmColumn(),
        SECTOR,
        measureColumn(lead),
        useTrendColumn(lead),
        ...others.map(measureColumn),
      ]}
    />
  );
}

function matches({ id, name, sector = '', region = '' }: Firm, search: string): boolean {
  const text = `${id} ${name} ${sector} ${region}`.toLowerCase();
  return search
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.includes(word));
}

const SECTOR: Column<Firm> = {
  id: 'sector',
  label: 'Sector',
  widthPx: 76,
  cell: ({ sector }) => sector,
  draw: ({ sector = '' }) => <span class="soft">{groupName(sector)}</span>,
};

function useTrendColumn(measure: MeasureName): Column<Firm> {
  const past = useHistory({ measure, limit: SPARKLINE_DAYS });
  return {
    id: 'trend',
    label: `${SPARKLINE_DAYS} days`,
    widthPx: 92,
    draw: ({ id }) => <Sparkline values={[...past.of(id).values, valueOf(measure, id)]} />,
  };
}
