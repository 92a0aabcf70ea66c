import type { VNode } from 'preact';
import type { OpenAlert } from '../../../../streams/messages/alert-book.ts';
import type { Alert } from '../../../../streams/messages/alerts.ts';
import { dateTimeText } from '../../format/times.ts';
import { Icon } from '../../parts/icon.tsx';
import { Problem } from '../../parts/problem.tsx';
import { submitting, useAction } from '../../parts/use-action.ts';
import { act } from '../../state/alerts.ts';
import { setParams } from '../../state/route.ts';
import { SignatureFields, signatureIn } from './signature.tsx';

const DURATIONS = [
  ['1h', 'for an hour'],
  ['8h', 'for 8 hours'],
  ['24h', 'for a day'],
  ['168h', 'for a week'],
];

export function AlertActions({ alert, open }: { alert: Alert; open?: OpenAlert }): VNode {
  const { run, isBusy, problem } = useAction();
  const { rule, subject } = alert;
  const acknowledgement = open?.acknowledgement;
  const submit = submitting((field) =>
    run(async () => {
      const signature = signatureIn(field);
      if (field('action') === 'acknowledge') {
        return act('acknowledgements', { alert: open?.id, ...signature });
      }
      await act('silences', { rule, subject, duration: field('duration'), ...signature });
      setParams({ book: 'silences' });
    }),
  );
  // Without this, a newer alert would take this one's place under the operator's hands.
  const pin = (): void => setParams({ alert: alert.id, at: alert.time });
  return (
    <form class="actions" onSubmit={submit} onFocusIn={pin}>
      {acknowledgement && (
        <p class="acknowledged">
          <Icon name="check" />
          Acknowledged by {acknowledgement.by}, {dateTimeText(acknowledgement.at)}:{' '}
          {acknowledgement.reason}
        </p>
      )}
      <SignatureFields />
      {open && !acknowledgement && (
        <button class="primary" name="action" value="acknowledge" disabled={isBusy}>
          Acknowledge
        </button>
      )}
      <button name="action" value="silence" disabled={isBusy} title="This rule, for this subject">
        Silence
      </button>
      <select name="duration" aria-label="Length of the silence">
        {DURATIONS.map(([value, label]) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
      <Problem text={problem} />
    </form>
  );
}
