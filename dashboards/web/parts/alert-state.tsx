import type { VNode } from 'preact';
import type { OpenAlert } from '../../../streams/messages/alert-book.ts';
import type { Alert } from '../../../streams/messages/alerts.ts';

/** Where an alert stands, in a word. `open` is its episode, if that is still open. */
export function stateOf(alert: Alert, open: OpenAlert | undefined): string {
  if (alert.status === 'resolved') return 'Resolved';
  if (!open) return 'Fired';
  if (open.acknowledgement) return 'Acknowledged';
  if (open.silencedBy) return 'Silenced';
  if (open.heldBackBy) return 'Held back';
  if (open.missing) return 'No data';
  return open.clearing ? 'Clearing' : 'Open';
}

export function AlertState({ alert, open }: { alert: Alert; open: OpenAlert | undefined }): VNode {
  const state = stateOf(alert, open);
  const tone = state === 'Resolved' ? 'good' : state === 'Open' ? alert.severity : '';
  return <span class={`badge ${tone}`}>{state}</span>;
}
