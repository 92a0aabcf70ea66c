import { Counter, Gauge, type Registry } from 'prom-client';
import { REJECT_REASONS } from '../../streams/messages/rejects.ts';
import { within } from '../concurrency/within.ts';
import type { RunLog } from '../log/log.ts';
import { loadProgress } from '../log/progress.ts';
import { loadSequencerState } from '../sequencer/sequencer-state.ts';

export type MeteredRole = 'sequencer' | 'engine' | 'history';

/** A role that this process is playing for a run. */
export interface Post {
  role: MeteredRole;
  log: RunLog;
}

interface Standing {
  lag: number;
  counters?: Partial<Record<string, number>>;
}

const READ_TIMEOUT_MS = 2_000;
const TICK_OUTCOMES = ['accepted', 'duplicate', 'out_of_order', 'held'];

/** Figures that the roles save in the log anyway. Read when asked for, they cost a tick nothing. */
export class LogMetrics {
  private readonly lag: Gauge;
  private readonly ticks: Counter;
  private readonly rejects: Counter;

  constructor(registry: Registry) {
    const registers = [registry];
    this.lag = new Gauge({
      name: 'tailwatch_lag',
      help: 'What waits for a role: messages (sequencer), events (engine) or batches (history).',
      labelNames: ['universe', 'role'],
      registers,
    });
    this.ticks = new Counter({
      name: 'tailwatch_ticks_total',
      help: 'Ticks that were not rejected, since the run began.',
      labelNames: ['universe', 'outcome'],
      registers,
    });
    this.rejects = new Counter({
      name: 'tailwatch_rejects_total',
      help: 'Rejected messages, since the run began.',
      labelNames: ['universe', 'reason'],
      registers,
    });
  }

  /** A post whose log does not answer has no figures, which is better than old ones. */
  async refresh(posts: readonly Post[]): Promise<void> {
    const standings = await Promise.all(
      posts.map((post) =>
        within(READ_TIMEOUT_MS, standingOf(post), undefined).catch(() => undefined),
      ),
    );
    for (const metric of [this.lag, this.ticks, this.rejects]) metric.reset();
    for (const [index, standing] of standings.entries()) {
      if (!standing) continue;
      const { role, log } = posts[index];
      const [{ universe }, { lag, counters }] = [log.key, standing];
      this.lag.set({ universe, role }, Math.max(0, lag));
      if (!counters) continue;
      for (const outcome of TICK_OUTCOMES) {
        this.ticks.inc({ universe, outcome }, counters[outcome] ?? 0);
      }
      for (const reason of Object.keys(REJECT_REASONS)) {
        this.rejects.inc({ universe, reason }, counters[reason] ?? 0);
      }
    }
  }
}

async function standingOf({ role, log }: Post): Promise<Standing | undefined> {
  if (role === 'sequencer') {
    return { lag: log.backlog(), counters: (await loadSequencerState(log)).counters };
  }
  const newest = await log.newest(role === 'engine' ? 'events' : 'readings');
  return { lag: (newest?.seq ?? 0) - (await loadProgress(log, role)).seq };
}
