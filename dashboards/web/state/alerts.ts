import { computed } from '@preact/signals';
import type { MeasureName } from '../../../streams/measures/catalogue.ts';
import type { OpenAlert } from '../../../streams/messages/alert-book.ts';
import type { Alert, Severity } from '../../../streams/messages/alerts.ts';
import type {
  AlertsResponse,
  OpenAlertsResponse,
  RulesResponse,
} from '../../../streams/messages/rest/alerts.ts';
import { get, post, type Query } from '../api/client.ts';
import { resource } from './resource.ts';
import { alertTrigger, closeTrigger, epoch } from './triggers.ts';
import { SYSTEM } from './universe.ts';

export const MOST_ALERTS = 1_000;
/** Another operator's acknowledgement, or a new rules file, makes no message on the socket. */
const POLL_MS = 5_000;

export interface Threshold {
  value: number;
  severity: Severity;
}

export interface Mark {
  timeMs: number;
  severity: Severity;
}

/** Loads the newest alerts that match, and after that only those that have come since. */
export function alertLoader(filter: Query): () => Promise<Alert[]> {
  let known = { epoch: -1, alerts: [] as Alert[] };
  return async () => {
    if (known.epoch !== epoch.peek()) known = { epoch: epoch.peek(), alerts: [] };
    const since = known.alerts.at(-1)?.cursor;
    const query = { ...filter, since, newest: true, limit: MOST_ALERTS };
    const { alerts } = await get<AlertsResponse>('alerts', query);
    return (known.alerts = [...known.alerts, ...alerts].slice(-MOST_ALERTS));
  };
}

const fired = resource(alertLoader({ status: 'firing' }), alertTrigger);
export const openList = resource(
  () => get<OpenAlertsResponse>('alerts/open'),
  alertTrigger,
  closeTrigger,
  POLL_MS,
);
export const rules = resource(
  () => get<RulesResponse>('rules'),
  alertTrigger,
  closeTrigger,
  POLL_MS,
);

const byUrgency = computed(() => {
  const rank = ({ severity, acknowledgement, silencedBy, heldBackBy }: OpenAlert): number =>
    ((acknowledgement ?? silencedBy ?? heldBackBy) ? 2 : 0) + (severity === 'critical' ? 0 : 1);
  const breadth = ({ subject }: OpenAlert): number => Number(subject === SYSTEM);
  return (openList.value.data?.alerts ?? []).toSorted(
    (a, b) => rank(a) - rank(b) || breadth(b) - breadth(a) || b.seq - a.seq,
  );
});

/** Those that nobody has dealt with first, and among them the critical, the system's and the newest. */
export function openAlerts(): OpenAlert[] {
  return byUrgency.value;
}

/** The levels of a reading at which rules fire. */
export function thresholdsOf(measure: MeasureName, subject: string): Threshold[] {
  return (rules.value.data?.rules ?? []).flatMap(({ severity, subjects, thresholds }) =>
    thresholds
      .filter((level) => level.measure === measure && level.test !== 'change')
      .filter((level) => (level.subject ? level.subject === subject : subjects.includes(subject)))
      .map(({ value }) => ({ value, severity })),
  );
}

/** When a reading's alerts fired. */
export function marksOf(measure: MeasureName, subject: string): Mark[] {
  return (fired.value.data ?? [])
    .filter((alert) => alert.measure === measure && alert.subject === subject)
    .map(({ time, severity }) => ({ timeMs: Date.parse(time), severity }));
}

export function worstOf(alerts: readonly Pick<Alert, 'severity'>[]): Severity | undefined {
  return (alerts.find(({ severity }) => severity === 'critical') ?? alerts.at(0))?.severity;
}

/** Posts an operator's action, and has the page show its effect. */
export async function act(path: string, body: object): Promise<void> {
  await post(path, body);
  alertTrigger.request();
}
