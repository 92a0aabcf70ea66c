import { envelopes, type RunLog } from '../../log/log.ts';
import { watchBook } from '../../log/saved.ts';
import { pause } from '../../platform/concurrency/condition-variable.ts';
import { together } from '../../platform/concurrency/task-group.ts';

const LOOK_MS = 500;

/** The engine has no wall clock, so this tells a live run when a silence's time has come. */
export async function endSilencesOnTime(log: RunLog, signal: AbortSignal): Promise<void> {
  let [due, told] = [Infinity, 0];
  const followBook = async (stop: AbortSignal): Promise<void> => {
    for await (const { silences } of watchBook(log, stop)) {
      const active = silences.filter(({ state }) => state === 'active');
      due = Math.min(...active.map(({ until }) => Date.parse(until)));
    }
  };
  await together(signal, followBook, async (stop) => {
    while (!stop.aborted) {
      if (due > told && due <= Date.now()) {
        told = Date.now();
        await log.send(envelopes('commands', [{ type: 'clock', now: told }]));
      }
      await pause(LOOK_MS, stop);
    }
  });
}
