import type { IsoDate } from '../../../streams/dates.ts';
import type { Command } from '../../../streams/messages/commands.ts';
import type { Envelope, Inbox, RunLog } from '../../log/log.ts';
import { ProgressWatch } from '../../log/progress.ts';
import { loadSetup } from '../../log/saved.ts';
import { together } from '../../platform/concurrency/task-group.ts';
import { loadSequencerState } from './sequencer-state.ts';
import { Sequencer } from './sequencer.ts';

/** How often the clock is looked at while nothing arrives. */
const IDLE_MS = 250;
/** Events that the engine may be behind by before live frames are left to grow. */
const MOST_IN_FLIGHT = 2;
/** Events that it may be behind by before messages are left waiting, which holds producers back. */
const MOST_UNFOLDED = 2_000;
const KEPT_REJECTS = 100_000;

/** The commands that a live run starts with, in batches, given the last day that it has closed. */
export type Opening = (closed: IsoDate | undefined) => Iterable<Command[]>;

/** The sequencer role: turns what is sent to a run into its ordered log. */
export async function sequence(
  log: RunLog,
  opening: Opening | undefined,
  signal: AbortSignal,
): Promise<void> {
  const inbox = await log.openInbox();
  try {
    const sequencer = new Sequencer(await loadSequencerState(log), await loadSetup(log));
    for (const commands of opening?.(sequencer.state.closed) ?? []) {
      if (signal.aborted) return;
      sequencer.accept(commands.map(asSent), Date.now());
      await inbox.commit(sequencer.drain());
    }
    const engine = new ProgressWatch(log, 'engine');
    await together(signal, engine.run, (stop) => pump(sequencer, inbox, log, engine, stop));
  } finally {
    await inbox.close();
  }
}

async function pump(
  sequencer: Sequencer,
  inbox: Inbox,
  log: RunLog,
  engine: ProgressWatch,
  signal: AbortSignal,
): Promise<void> {
  const { state } = sequencer;
  const startedAt = Date.now();
  const hasRoom = (): boolean => state.seq - engine.current.seq < MOST_IN_FLIGHT;
  // A long warm-up is no overload.
  const openingSeq = state.seq;
  const isKeepingUp = (): boolean =>
    state.seq - Math.max(engine.current.seq, openingSeq) < MOST_UNFOLDED;
  let takenAt: number | undefined;
  while (!signal.aborted) {
    const before = { seq: state.seq, rejects: state.rejects };
    const { messages, caughtUp } = await inbox.take(sequencer.hasFrame ? 0 : IDLE_MS, signal);
    if (messages.length > 0) takenAt ??= Date.now();
    sequencer.accept(messages, Date.now());
    if (hasRoom()) sequencer.frame();
    if (caughtUp) sequencer.idle(Date.now(), startedAt);
    if (messages.length > 0 || state.seq > before.seq || state.rejects > before.rejects) {
      const write = sequencer.drain();
      if (takenAt) for (const event of write.append?.events ?? []) event.takenAt = takenAt;
      await inbox.commit(write);
    }
    if (!sequencer.hasFrame) takenAt = undefined;
    if (state.rejects > Math.max(before.rejects, KEPT_REJECTS)) {
      await log.trim('rejects', state.rejects - KEPT_REJECTS);
    }
    if (caughtUp && sequencer.hasFrame && !hasRoom()) await engine.changed.next(signal, IDLE_MS);
    await engine.changed.until(isKeepingUp, signal);
  }
}

/** Through JSON, so that a command compares equal however it came. */
function asSent(command: Command): Envelope {
  return { channel: 'commands', value: JSON.parse(JSON.stringify(command)) };
}
