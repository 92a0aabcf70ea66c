import type { MeasureName } from '../../../streams/catalogue/index.ts';
import type { Alert, Severity } from '../../../streams/messages/alerts.ts';
import { get } from '../api/client.ts';
import { alertBeat } from './beats.ts';
import { resource } from './resource.ts';

export interface Threshold {
  value: number;
  severity: Severity;
}

const history = resource(() => get<{ alerts: Alert[] }>('alerts'), alertBeat);

export function pastAlerts(): Alert[] {
  return history.value.data?.alerts ?? [];
}

export function openAlerts(): Alert[] {
  const newest = new Map(pastAlerts().map((alert) => [`${alert.rule} ${alert.subject}`, alert]));
  return [...newest.values()].filter(({ status }) => status === 'firing');
}

/** The levels at which this reading's alerts have fired. */
export function thresholdsOf(measure: MeasureName, subject: string): Threshold[] {
  const own = pastAlerts().filter((each) => each.measure === measure && each.subject === subject);
  const byRule = new Map(own.map((alert) => [alert.rule, alert]));
  return [...byRule.values()].map(({ threshold, severity }) => ({ value: threshold, severity }));
}

export function worstOf(alerts: readonly Pick<Alert, 'severity'>[]): Severity | undefined {
  return (alerts.find(({ severity }) => severity === 'critical') ?? alerts.at(0))?.severity;
}

/** When this reading's alerts fired. */
export function marksOf(
  measure: MeasureName,
  subject: string,
): { timeMs: number; severity: Severity }[] {
  return pastAlerts()
    .filter(
      (each) => each.status === 'firing' && each.measure === measure && each.subject === subject,
    )
    .map(({ time, severity }) => ({ timeMs: Date.parse(time), severity }));
}
