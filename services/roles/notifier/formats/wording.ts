import { worstFirst } from '../../../../streams/alerts/order.ts';
import type { Alert } from '../../../../streams/messages/alerts.ts';
import { groupBy } from '../../../platform/group-by.ts';
import type { MessageContext } from './format.ts';

/** An alert that has come and gone goes with the resolved, so that what leads is firing now. */
export function grouped(alerts: readonly Alert[]): Alert[][] {
  const ended = new Set(
    alerts.filter(({ resolution }) => resolution).map(({ episode }) => episode),
  );
  const isOver = ({ episode }: Alert): number => Number(ended.has(episode));
  const sorted = worstFirst(alerts).sort((a, b) => isOver(a) - isOver(b));
  return [
    ...groupBy(sorted, (alert) => `${isOver(alert)} ${alert.status} ${alert.group}`).values(),
  ];
}

export function labelOf({ replay, simulated }: Alert, { test, reminder }: MessageContext): string {
  const labels = { Test: test, Reminder: reminder, Replay: replay, Simulated: simulated };
  return Object.entries(labels)
    .map(([label, applies]) => (applies ? `[${label}] ` : ''))
    .join('');
}

export function stateOf({ status, severity }: Alert): string {
  return status === 'resolved' ? 'Resolved' : `Firing, ${severity}`;
}
