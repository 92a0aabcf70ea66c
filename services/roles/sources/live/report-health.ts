import { isDeepStrictEqual } from 'node:util';
import { envelopes } from '../../../log/log.ts';
import { loadSources, SOURCES } from '../../../log/saved.ts';
import { pause } from '../../../platform/concurrency/condition-variable.ts';
import { faultText } from '../rounds.ts';
import type { LiveLink } from './live-link.ts';
import type { SourceHealth } from './source-health.ts';

const LOOK_EVERY_MS = 250;
const SAVE_EVERY_MS = 5_000;

/**
 * Tells the rules which sources fail, and keeps their health in the log for other processes. Until
 * `hasTriedAll`, an earlier process's faults stand, so that a restart ends no alert by itself.
 */
export async function reportHealth(
  { log, logger }: LiveLink,
  healths: readonly SourceHealth[],
  hasTriedAll: () => boolean,
  signal: AbortSignal,
): Promise<void> {
  let saved = await loadSources(log);
  let reported = saved.flatMap(({ name, faults }) =>
    faults.map((each) => ({ source: name, ...each })),
  );
  let [isTrusted, savedAt] = [reported.length === 0, 0];
  for (;;) {
    await pause(LOOK_EVERY_MS, signal);
    if (signal.aborted) return;
    isTrusted ||= hasTriedAll() && !healths.some(({ isInDoubt }) => isInDoubt);
    if (!isTrusted) continue;
    const [now, faults] = [Date.now(), healths.flatMap((health) => health.faults())];
    const isNews = !isDeepStrictEqual(faults, reported);
    if (!isNews && now - savedAt < SAVE_EVERY_MS) continue;
    const statuses = healths.map((health) => health.status());
    if (isDeepStrictEqual(statuses, saved)) continue;
    const send = envelopes('commands', isNews ? [{ type: 'sources', faults, now }] : []);
    await log.commit({ send, save: { [SOURCES]: statuses } });
    const known = new Set(reported.map(faultText));
    for (const text of faults.map(faultText)) if (!known.has(text)) logger.warn(text);
    if (isNews && faults.length === 0) logger.info('The sources work again');
    [saved, reported, savedAt] = [statuses, faults, now];
  }
}
