/** The names in InfluxDB that the writer and Grafana's dashboards share. */

export const DATABASE = 'tailwatch';

/** Stands for the database's default retention policy, which keeps its points for good. */
export const FOR_GOOD = '';
/** Expires by the wall clock. */
export const INTRADAY = 'intraday';
/** Intraday points of the past, which a policy that expires would refuse. */
export const REPLAYED = 'replayed';

/** The measurements that are not measures. */
export const ALERTS = 'alerts';
export const DAYS = 'days';
export const RUNS = 'runs';
export const SUPERSEDED = 'superseded';
export const HEALTH = 'health';

/** The FROM clause for a phase of some measures. Their names are ours, and need no escaping. */
export function sourcesOf(measures: readonly string[], phase: 'close' | 'intraday'): string {
  const policies = phase === 'close' ? [''] : [`"${INTRADAY}".`, `"${REPLAYED}".`];
  return policies.flatMap((policy) => measures.map((name) => `${policy}"${name}"`)).join(', ');
}

/**
 * Percent-encodes what InfluxDB or its client would refuse or alter: backslashes and control
 * characters. A tag may not be empty, so a lone % stands for that.
 */
export function encodeText(text: string): string {
  return text === '' ? '%' : text.replace(/[%\\\p{Cc}]/gu, encodeURIComponent);
}

export function decodeText(text: string): string {
  return text === '%' ? '' : decodeURIComponent(text);
}
