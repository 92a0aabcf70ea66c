import { setImmediate } from 'node:timers/promises';
import { pino } from 'pino';
import { readRules } from '../../services/data/rules/rules-file.ts';
import { envelopes } from '../../services/log/log.ts';
import { loadProgress } from '../../services/log/progress.ts';
import { loadSetup } from '../../services/log/saved.ts';
import { prepareLiveRun } from '../../services/monitor/live/live-run.ts';
import { TaskGroup } from '../../services/platform/concurrency/task-group.ts';
import { EngineDriver } from '../../services/roles/engine/engine-driver.ts';
import { runEngine } from '../../services/roles/engine/engine-role.ts';
import { Fold } from '../../services/roles/engine/fold.ts';
import { openRun } from '../../services/roles/sequencer/sequencer-role.ts';
import { loadSequencerState } from '../../services/roles/sequencer/saved-state.ts';
import { Sequencer } from '../../services/roles/sequencer/sequencer.ts';

const logger = pino({ enabled: false });

/** One life of the process: the real sequencer and engine role, which know only what the log has. */
export async function startMonitor(runs, log, config, startedAt) {
  const { opening } = await prepareLiveRun(config, () => {});
  const sequencer = new Sequencer(await loadSequencerState(log), await loadSetup(log));
  await openRun(
    sequencer,
    opening,
    log,
    (write) => log.commit(write),
    () => startedAt,
  );

  const [tasks, fold] = [new TaskGroup(), new Fold(log.key.run)];
  const thread = { call: async (method, ...parameters) => fold[method](...parameters) };
  const driver = new EngineDriver(runs, log, thread, tasks.signal);
  tasks.start((signal) => runEngine(log, driver, { logger }, signal));

  /** One turn of the sequencer's loop, and all that the engine makes of it. */
  async function turn(now, messages = []) {
    const { seq } = sequencer.state;
    sequencer.accept(JSON.parse(JSON.stringify(messages)), now);
    sequencer.frame(now);
    sequencer.idle(now, startedAt);
    if (messages.length > 0 || sequencer.state.seq > seq) await log.commit(sequencer.drain());
    // Brief frames leave nothing to commit.
    const isBrief = sequencer.untilFullFrameMs(now) < Infinity;
    do {
      await setImmediate();
      if (tasks.signal.aborted) await tasks.ended();
    } while (
      (isBrief ? driver.progress : await loadProgress(log, 'engine')).seq < sequencer.state.seq
    );
  }

  return {
    idle: (now) => turn(now),
    feed: (now, messages) => turn(now, envelopes('feed', messages)),
    reload(now) {
      const rules = readRules(config.rules, { live: true });
      return turn(now, envelopes('commands', [{ type: 'rules', rules }]));
    },
    stop() {
      tasks.stop();
      return tasks.ended();
    },
  };
}
