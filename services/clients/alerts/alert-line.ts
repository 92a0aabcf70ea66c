import { styleText } from 'node:util';
import type { Alert } from '../../../streams/messages/alerts.ts';

const COLOURS = { critical: 'red', warning: 'yellow', resolved: 'green' } as const;

/** An alert as one line for a terminal. Names from a feed cannot move the cursor. */
export function alertLine(alert: Alert, inColour: boolean): string {
  const state = alert.status === 'resolved' ? 'resolved' : alert.severity;
  const label = state.toUpperCase().padEnd(8);
  const notes = [
    alert.replay && 'replay',
    alert.simulated && 'simulated',
    alert.heldBackBy !== null && `held back by ${alert.heldBackBy}`,
    alert.silencedBy !== null && 'silenced',
  ].filter((note) => note !== false);
  const aside = notes.length > 0 ? ` (${notes.join(', ')})` : '';
  const text = `${alert.universe}  ${alert.rule}  ${alert.summary}${aside}`;
  return [
    `${alert.time.slice(0, 19)}Z`,
    inColour ? styleText(COLOURS[state], label) : label,
    text.replace(/\p{Cc}/gu, ' '),
  ].join('  ');
}
