import type { Rule } from '../../streams/alerts/rule.ts';
import type { IsoDate } from '../../streams/dates.ts';
import type { UniverseEvent } from '../../streams/messages/events.ts';
import { TaskGroup } from '../concurrency/task-group.ts';
import { ProgressWatch } from '../log/progress.ts';
import { openReplayRun } from '../monitor/announced-replays.ts';
import type { Monitor } from '../monitor/monitor.ts';
import { ROLE_NAMES } from '../monitor/role-names.ts';
import type { Study } from '../study/study.ts';
import { Controls, type Speed } from './controls.ts';
import { forkBefore } from './fork.ts';
import { type Manifest, openManifest, saveManifest } from './manifest.ts';
import { Player } from './player.ts';
import { Script, type ScriptOptions } from './script.ts';

export interface ReplayOptions extends ScriptOptions {
  speed: Speed;
  paused?: boolean;
  isOnKafka: boolean;
  /** So many days before the first give readings too, so that charts have a past. */
  backfillDays?: number;
  /** Those in force when a run starts. */
  rules: () => Rule[];
}

export interface ReplayStatus extends ScriptOptions {
  /** `done` once the last day's readings and alerts are stored. */
  state: 'warming_up' | 'playing' | 'paused' | 'seeking' | 'done';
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

/** One run of a replay, while it is being played. */
interface Playing {
  player: Player;
  engine: ProgressWatch;
  /** The last day whose readings and alerts are stored, and can be asked for. */
  stored: IsoDate;
}

/** A study, played through a monitor. Each jump back ends one run and forks the next. */
export class Replay {
  readonly controls: Controls;
  private readonly script: Script;
  private manifest: Manifest;
  private playing?: Playing;
  private mustFork = false;

  constructor(
    readonly study: Study,
    private readonly options: ReplayOptions,
    private readonly directory: string,
  ) {
    const { dataset, universe, first, last } = study;
    const { speed, paused = false, seed, ticksPerDay, backfillDays = 0 } = options;
    this.script = new Script(study, options, Math.max(0, first - backfillDays));
    this.controls = new Controls({ speed, paused }, this.script.framesPerDay);
    this.manifest = openManifest(directory, {
      dataset: dataset.fingerprint,
      universe: universe.id,
      '--market': universe.market ?? 'none',
      '--from': dataset.dates[first],
      '--to': dataset.dates[last],
      '--seed': seed,
      '--ticks-per-day': ticksPerDay,
      log: options.isOnKafka ? 'Kafka' : 'embedded',
    });
  }

  status(): ReplayStatus {
    const { dataset, universe, first, last } = this.study;
    const { ticksPerDay, seed } = this.options;
    return {
      state: this.state(),
      universe: universe.id,
      run: this.manifest.run,
      from: dataset.dates[first],
      to: dataset.dates[last],
      date: this.playing?.engine.current.closed ?? null,
      speed: this.controls.pace.speed,
      ticksPerDay,
      seed,
      simulatedTicks: ticksPerDay > 0,
    };
  }

  /** Plays to the next close, and pauses there. */
  step(): void {
    const { ended = -1 } = this.mustFork ? {} : (this.playing?.player ?? {});
    this.seek(Math.max(ended, this.controls.pace.seekTo ?? -1, this.study.first - 1) + 1);
  }

  /** Goes to the close of the day at this position in the dataset, and pauses there. */
  seek(position: number): void {
    const seekTo = Math.max(this.study.first, Math.min(position, this.study.last));
    this.mustFork ||= seekTo < (this.playing?.player.begun ?? -1);
    this.controls.set({ seekTo, paused: true });
  }

  /** Plays, and goes on serving at the end, until the signal aborts. */
  async play(monitor: Monitor, signal: AbortSignal): Promise<void> {
    const { dataset, universe, first } = this.study;
    for (;;) {
      await this.playRun(monitor, signal);
      if (signal.aborted) return;
      // A seek made while this one is being prepared for may need to go further back.
      let seekTo, forked;
      do {
        seekTo = this.controls.pace.seekTo ?? first;
        forked = await forkBefore(monitor.log, universe.id, this.manifest, dataset.dates[seekTo]);
      } while (seekTo > (this.controls.pace.seekTo ?? first));
      this.manifest = saveManifest(this.directory, forked);
      [this.playing, this.mustFork] = [undefined, false];
    }
  }

  private state(): ReplayStatus['state'] {
    const { dates } = this.study.dataset;
    const { first, last } = this.study;
    const { paused, seekTo } = this.controls.pace;
    const { stored = '', engine } = this.playing ?? {};
    if (this.mustFork || (seekTo !== undefined && stored < dates[seekTo])) return 'seeking';
    if (stored >= dates[last]) return 'done';
    if (first > 0 && !engine?.hasClosed(dates[first - 1])) return 'warming_up';
    return paused ? 'paused' : 'playing';
  }

  private async playRun(monitor: Monitor, signal: AbortSignal): Promise<void> {
    const { dataset, universe } = this.study;
    const { run, fork, earlier } = this.manifest;
    const hosted = await openReplayRun(monitor.log, { universe, run, earlier });
    const { log } = hosted;
    const needsOthers = monitor.roles.length < ROLE_NAMES.length;
    if (needsOthers) await monitor.log.server?.announce({ universe, run, earlier });
    const [engine, history] = [new ProgressWatch(log, 'engine'), new ProgressWatch(log, 'history')];
    const player = new Player(log, this.script, this.controls, engine);
    const opening: UniverseEvent = { type: 'universe', universe, replay: true, fork };
    await player.locate(earlier.at(-1)?.through);
    const playing: Playing = (this.playing = { player, engine, stored: '' });
    this.mustFork ||= (this.controls.pace.seekTo ?? Infinity) < player.begun;

    const tasks = new TaskGroup(signal);
    tasks.start((stop) => monitor.host(hosted, stop));
    tasks.start(engine.run);
    tasks.start(history.run);
    tasks.start((stop) => player.play(opening, this.options.rules(), stop));
    tasks.start(async (stop) => {
      while (!stop.aborted) {
        await history.changed.until(() => (history.current.closed ?? '') > playing.stored, stop);
        const { closed = '' } = history.current;
        await monitor.desk.find(universe.id)?.caughtUp(stop);
        playing.stored = closed;
      }
    });
    tasks.start(async (stop) => {
      await this.controls.changed.until(() => this.mustFork, stop);
      // The next run inherits this one's past, which must be in the history first.
      const { closed = '' } = engine.current;
      if (closed >= dataset.dates[this.script.firstRead]) await history.untilClosed(closed, stop);
      tasks.stop();
    });
    await tasks.ended();
  }
}
