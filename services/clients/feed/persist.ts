import { pause } from '../../platform/concurrency/condition-variable.ts';
import { Failure } from '../../platform/errors.ts';
import { printable } from '../../platform/terminal/names.ts';
import { warn } from '../../platform/terminal/status.ts';

const PATIENCE_MS = 600_000;
const RETRY_MS = 500;
const [LEAST_WAIT_MS, MOST_WAIT_MS] = [50, 60_000];
const WARN_EVERY_MS = 60_000;

/** The destination cannot take messages now, but may soon. A routine one is told only if it lasts. */
export class Outage extends Failure {
  constructor(
    message: string,
    readonly wait: { retryAfterMs?: number; isRoutine?: boolean } = {},
  ) {
    super(printable(message));
  }
}

/** Makes the attempt again and again through an outage, and says so. It must be safe to repeat. */
export async function persist<Result>(
  attempt: () => Promise<Result>,
  patienceMs = PATIENCE_MS,
): Promise<Result> {
  const startedAt = performance.now();
  let warnedAt: number | undefined;
  for (;;) {
    try {
      const result = await attempt();
      if (warnedAt !== undefined) warn('Connected again. Sending what was kept.');
      return result;
    } catch (error) {
      const now = performance.now();
      if (!(error instanceof Outage) || now - startedAt > patienceMs) throw error;
      const { retryAfterMs = RETRY_MS, isRoutine } = error.wait;
      if (now - (warnedAt ?? (isRoutine ? startedAt : -Infinity)) >= WARN_EVERY_MS) {
        warn(`${error.message} Keeping the messages, and trying again.`);
        warnedAt = now;
      }
      await pause(Math.min(Math.max(retryAfterMs, LEAST_WAIT_MS), MOST_WAIT_MS));
    }
  }
}
