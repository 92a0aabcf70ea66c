import { Counter, Gauge, type Registry } from 'prom-client';
import { REJECT_REASONS } from '../../../streams/messages/rejects.ts';
import type { ReceiverStatus } from '../../../streams/messages/rest/receivers.ts';
import type { RunKey } from '../../../streams/messages/runs.ts';
import { within } from '../concurrency/within.ts';
import { ReceiverMetrics } from './receiver-metrics.ts';

/** A role that this process is playing for a run. */
export interface PlayedRole {
  role: string;
  key: RunKey;
  figures: () => Promise<RoleFigures>;
}

export interface RoleFigures {
  /** How many entries of its input wait for it. */
  lag?: number;
  /** How many of the feed's messages have had each outcome. */
  counters?: Partial<Record<string, number>>;
  receivers?: ReceiverStatus[];
}

const READ_TIMEOUT_MS = 2_000;
const TICK_OUTCOMES = ['accepted', 'duplicate', 'out_of_order', 'held'];

/** Figures that the roles save in the log anyway. Read when asked for, they cost a tick nothing. */
export class RoleMetrics {
  private readonly lag: Gauge;
  private readonly ticks: Counter;
  private readonly rejects: Counter;
  private readonly receivers: ReceiverMetrics;

  constructor(registry: Registry) {
    const registers = [registry];
    this.receivers = new ReceiverMetrics(registry);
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

  /** A role whose log does not answer has no figures, which is better than old ones. */
  async refresh(roles: readonly PlayedRole[]): Promise<void> {
    const answers = await Promise.all(
      roles.map(({ figures }) =>
        within(READ_TIMEOUT_MS, figures(), undefined).catch(() => undefined),
      ),
    );
    for (const metric of [this.lag, this.ticks, this.rejects, this.receivers]) metric.reset();
    for (const [index, answer] of answers.entries()) {
      if (!answer) continue;
      const { role, key } = roles[index];
      const [{ universe }, { lag, counters, receivers = [] }] = [key, answer];
      for (const status of receivers) this.receivers.add(universe, status);
      if (lag !== undefined) this.lag.set({ universe, role }, Math.max(0, lag));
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
