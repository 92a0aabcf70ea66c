import type { VNode } from 'preact';
import type { Fate, Reject, RejectReason } from '../../../../streams/messages/rejects.ts';
import type { FeedResponse, RejectsResponse } from '../../../../streams/messages/rest/feed.ts';
import { get } from '../../api/client.ts';
import { Select } from '../../parts/choice.tsx';
import { useResource } from '../../state/resource.ts';
import { param, setParams } from '../../state/route.ts';
import { sentenceCase } from '../../state/universe.ts';
import { textColumn, timeColumn } from '../../tables/common-columns.tsx';
import { TablePanel } from '../../tables/table-panel.tsx';

const MOST_REJECTS = 500;
const POLL_MS = 3_000;
const OTHER_FATES: string[] = ['accepted', 'duplicate', 'out_of_order', 'held'] satisfies Exclude<
  Fate,
  RejectReason
>[];

type Counters = FeedResponse['counters'] | undefined;

export function rejectedCounts(counters: Counters): [reason: string, count: number][] {
  return Object.entries(counters ?? {}).filter(
    ([fate, count]) => count > 0 && !OTHER_FATES.includes(fate),
  );
}

export function Rejects({ counters }: { counters: Counters }): VNode {
  const reason = param('reason') ?? '';
  const { data, problem } = useResource(
    () => get<RejectsResponse>('rejects', { reason, limit: MOST_REJECTS }),
    reason,
    POLL_MS,
  );
  const reasons = rejectedCounts(counters).map(([id, count]) => ({
    id,
    label: `${sentenceCase(id)} (${count})`,
  }));
  return (
    <TablePanel<Reject>
      area="rejects"
      title="Rejected messages"
      meaning={`The newest ${MOST_REJECTS}, each with its cause.`}
      tools={
        <Select
          label="Reason"
          options={[{ id: '', label: 'Every reason' }, ...reasons]}
          chosen={reason}
          onChoose={(chosen) => setParams({ reason: chosen })}
        />
      }
      rows={data?.rejects ?? []}
      keyOf={({ seq }) => String(seq)}
      whyEmpty={problem ?? 'Nothing has been rejected.'}
      columns={[
        timeColumn('Received', ({ receivedAt }) => receivedAt),
        { ...textColumn<Reject>('Reason', (reject) => sentenceCase(reject.reason)), widthPx: 130 },
        textColumn('Cause', ({ message }) => message),
        { ...textColumn<Reject>('Message', ({ input }) => input), widthPx: 150 },
      ]}
    />
  );
}
