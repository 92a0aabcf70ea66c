import { ENGINE_VERSION } from '../../streams/engine.ts';
import type { LogEvent } from '../../streams/messages/events.ts';
import { Failure } from '../errors.ts';
import type { RunLog } from '../log/log.ts';
import { loadProgress, type Progress } from '../log/progress.ts';
import type { EngineThread } from './engine-thread.ts';

/** A checkpoint follows this many events, which bounds what a restart has to fold again. */
const EVENTS_PER_CHECKPOINT = 500;

/** The engine role: folds a run's events into its readings and alerts, each published once. */
export async function runEngine(
  log: RunLog,
  thread: EngineThread,
  signal: AbortSignal,
): Promise<void> {
  const published = await loadProgress(log, 'engine');
  const checkpoint = await log.newest('checkpoints');
  if (checkpoint) await thread.call('restore', checkpoint.state);
  let progress: Progress = { seq: checkpoint?.seq ?? 0, closed: checkpoint?.closed };
  let checkpointSeq = progress.seq;

  for await (const events of log.follow('events', progress.seq, signal)) {
    progress = events.reduce((before, event) => advanced(log, before, event), progress);
    const results = await thread.call('apply', events, published.seq);
    if (progress.seq > published.seq)
      await log.commit({ append: results, save: { engine: progress } });
    if (progress.seq - checkpointSeq < EVENTS_PER_CHECKPOINT) continue;
    const state = await thread.call('checkpoint');
    await log.commit({
      append: { checkpoints: [{ ...progress, engineVersion: ENGINE_VERSION, state }] },
    });
    // The checkpoint before this one stays, with its events, in case this one is ever damaged.
    await log.trim('checkpoints', checkpointSeq - 1);
    await log.trim('events', checkpointSeq);
    checkpointSeq = progress.seq;
  }
}

function advanced({ key }: RunLog, { seq, closed }: Progress, event: LogEvent): Progress {
  if (event.seq !== seq + 1) {
    throw new Failure(
      `The log of ${key.universe} (run ${key.run}) has a gap: event ${event.seq} follows ${seq}. ` +
        'Its engine has stopped. Restore the log from a backup.',
    );
  }
  return { seq: event.seq, closed: event.type === 'close' ? event.date : closed };
}
