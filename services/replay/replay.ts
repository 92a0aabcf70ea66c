import type { Rule } from '../../streams/alerts/rule.ts';
import type { IsoDate } from '../../streams/dates.ts';
import type { Command } from '../../streams/messages/inputs.ts';
import { together } from '../concurrency/task-group.ts';
import type { RunLog } from '../log/log.ts';
import { ProgressWatch } from '../log/progress.ts';
import type { Monitor } from '../monitor/monitor.ts';
import { openManifest } from './manifest.ts';
import { Player, type Speed } from './player.ts';
import { Script, type ScriptOptions } from './script.ts';
import type { Study } from './study.ts';

export interface ReplayOptions extends ScriptOptions {
  speed: Speed;
  rules: Rule[];
}

export interface ReplayStatus extends ScriptOptions {
  /** `done` once the last day's readings and alerts are stored. */
  state: 'warming_up' | 'playing' | 'done';
  universe: string;
  run: string;
  from: IsoDate;
  to: IsoDate;
  /** The last day that has closed, a warm-up day at first. */
  date: IsoDate | null;
  speed: Speed;
  /** True if there are ticks between the closes: those are always made up. */
  simulatedTicks: boolean;
}

/** A study, played through a monitor. */
export class Replay {
  private readonly script: Script;
  private readonly run: string;
  private player?: Player;
  private isDone = false;

  constructor(
    private readonly study: Study,
    private readonly options: ReplayOptions,
    directory: string,
  ) {
    const { dataset, universe, first, last } = study;
    this.script = new Script(study, options);
    this.run = openManifest(directory, {
      dataset: dataset.fingerprint,
      universe: universe.id,
      '--market': universe.market ?? 'none',
      '--from': dataset.dates[first],
      '--to': dataset.dates[last],
      '--seed': options.seed,
      '--ticks-per-day': options.ticksPerDay,
    }).run;
  }

  status(): ReplayStatus {
    const { dataset, universe, first, last } = this.study;
    const { ticksPerDay, seed, speed } = this.options;
    const date = this.player?.engine.current.closed ?? null;
    const isWarm = first === 0 || (date ?? '') >= dataset.dates[first - 1];
    return {
      state: this.isDone ? 'done' : isWarm ? 'playing' : 'warming_up',
      universe: universe.id,
      run: this.run,
      from: dataset.dates[first],
      to: dataset.dates[last],
      date,
      speed: this.player?.speed ?? speed,
      ticksPerDay,
      seed,
      simulatedTicks: ticksPerDay > 0,
    };
  }

  /** Plays to the end, and goes on serving the run until the signal aborts. */
  async play(monitor: Monitor, signal: AbortSignal): Promise<void> {
    const { universe } = this.study;
    const log = await monitor.log.open({ universe: universe.id, run: this.run });
    const player = (this.player = new Player(log, this.script, this.options.speed));
    const opening: Command[] = [
      { type: 'universe', universe, replay: true },
      { type: 'rules', rules: this.options.rules },
    ];
    const history = new ProgressWatch(log, 'history');
    await together(
      signal,
      (stop) => monitor.host({ log, universe, replay: true }, stop),
      history.run,
      async (stop) => {
        await player.play(opening, stop);
        await this.untilStored(monitor, log, history, stop);
        this.isDone = !stop.aborted;
      },
    );
  }

  private async untilStored(
    monitor: Monitor,
    log: RunLog,
    history: ProgressWatch,
    signal: AbortSignal,
  ): Promise<void> {
    await history.untilClosed(this.study.dataset.dates[this.study.last], signal);
    await monitor.desk.find(log.key.universe)?.caughtUp(signal);
  }
}
