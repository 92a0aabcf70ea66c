import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Silence } from '../../../../streams/messages/alert-book.ts';
import type { SilencesResponse } from '../../../../streams/messages/rest/actions.ts';
import { get } from '../../api/client.ts';
import { Problem } from '../../parts/problem.tsx';
import { submitting, useAction } from '../../parts/use-action.ts';
import { act } from '../../state/alerts.ts';
import { resource } from '../../state/resource.ts';
import { alertTrigger, closeTrigger } from '../../state/triggers.ts';
import { nameOf, sentenceCase } from '../../state/universe.ts';
import { textColumn, timeColumn } from '../../tables/common-columns.tsx';
import { TablePanel } from '../../tables/table-panel.tsx';
import { SignatureFields, signatureIn } from './signature.tsx';

const silences = resource(
  () => get<SilencesResponse>('silences'),
  alertTrigger,
  closeTrigger,
  5_000,
);

export function Silences({ tools }: { tools: VNode }): VNode {
  const { data, problem } = silences.value;
  const [ending, setEnding] = useState<string>();
  return (
    <TablePanel<Silence>
      area="silences"
      title="Silences"
      meaning="They keep alerts from receivers, not from this page."
      tools={ending ? <EndForm id={ending} onDone={() => setEnding(undefined)} /> : tools}
      rows={data?.silences.toReversed() ?? []}
      keyOf={({ id }) => id}
      selected={ending}
      whyEmpty={problem ?? 'Nothing has been silenced.'}
      columns={[
        textColumn('Covers', ({ rule, subject, measure, severity }) =>
          [rule, subject && nameOf(subject), measure, severity].filter(Boolean).join(', '),
        ),
        timeColumn('Until', ({ until }) => until),
        textColumn('Reason', ({ by, reason }) => `${by}: ${reason}`),
        {
          id: 'state',
          label: 'State',
          widthPx: 100,
          cell: ({ state }) => state,
          draw: ({ id, state }) =>
            state === 'active' ? (
              <button onClick={() => setEnding(id)}>End now</button>
            ) : (
              sentenceCase(state)
            ),
        },
      ]}
    />
  );
}

function EndForm({ id, onDone }: { id: string; onDone: () => void }): VNode {
  const { run, isBusy, problem } = useAction();
  const end = submitting((field) =>
    run(() => act(`silences/${encodeURIComponent(id)}/end`, signatureIn(field)).then(onDone)),
  );
  return (
    <form class="actions" aria-label="End the silence" onSubmit={end}>
      <SignatureFields />
      <button class="primary" disabled={isBusy}>
        End silence
      </button>
      <button type="button" onClick={onDone}>
        Cancel
      </button>
      <Problem text={problem} />
    </form>
  );
}
