import type { IsoDate } from '../../../streams/dates.ts';
import type { UniverseEvent } from '../../../streams/messages/events.ts';
import type { ReplayControl, ReplayStatus, Speed } from '../../../streams/messages/rest/replay.ts';
import type { Rule } from '../../../streams/messages/rules.ts';
import { shown } from '../../../streams/schema/explain.ts';
import type { DatasetSlice } from '../../data/datasets/slice.ts';
import { ProgressWatch } from '../../log/progress.ts';
import { TaskGroup } from '../../platform/concurrency/task-group.ts';
import { InputError } from '../../platform/errors.ts';
import type { ControlledReplay } from '../../roles/gateway/api.ts';
import { loadSequencerSummary } from '../../roles/sequencer/saved-state.ts';
import { Controls } from '../../roles/sources/replay/controls.ts';
import { Player } from '../../roles/sources/replay/player.ts';
import { Script, type ScriptOptions } from '../../roles/sources/replay/script.ts';
import type { Monitor } from '../monitor.ts';
import { needsOthers } from '../../config/role-names.ts';
import { openReplayRun } from './announced-replays.ts';
import { forkBefore } from './fork.ts';
import { logIdentity, type Manifest, openManifest, saveManifest } from './manifest.ts';

export interface ReplayOptions extends ScriptOptions {
  speed: Speed;
  paused?: boolean;
  isOnKafka: boolean;
  /** Names its first run, so that its topics can be made beforehand. */
  name?: string;
  /** So many days before the first give readings too, so that charts have a past. */
  backfillDays?: number;
  /** Those in force when a run starts. */
  rules: () => Rule[];
}

/** One run of a replay, while it is being played. */
interface Playing {
  player: Player;
  engine: ProgressWatch;
  /** The last day whose readings and alerts are stored, and can be asked for. */
  stored: IsoDate;
}

/** A slice of a dataset, played through a monitor. Each jump back ends one run and forks the next. */
export class Replay implements ControlledReplay {
  private readonly controls: Controls;
  private readonly script: Script;
  private manifest: Manifest;
  private playing?: Playing;
  private mustFork = false;

  constructor(
    readonly slice: DatasetSlice,
    private readonly options: ReplayOptions,
    private readonly directory: string,
  ) {
    const { dataset, universe, first, last } = slice;
    const { speed, paused = false, seed, ticksPerDay, backfillDays = 0 } = options;
    this.script = new Script(slice, options, Math.max(0, first - backfillDays));
    this.controls = new Controls({ speed, paused }, this.script.framesPerDay);
    this.manifest = openManifest(
      directory,
      {
        dataset: dataset.fingerprint,
        universe: universe.id,
        '--market': universe.market ?? 'none',
        '--from': dataset.dates[first],
        '--to': dataset.dates[last],
        '--seed': seed,
        '--ticks-per-day': ticksPerDay,
        ...logIdentity(options.isOnKafka),
        ...(options.name !== undefined && { '--name': options.name }),
      },
      options.name,
    );
  }

  status(): ReplayStatus {
    const { dataset, universe, first, last } = this.slice;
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

  obey(control: ReplayControl): void {
    const { action, speed } = control;
    if (action === 'speed' && speed === undefined) throw new InputError('The body lacks speed.');
    if (action === 'jump') this.seek(this.targetOf(control));
    if (action === 'step') this.step();
    if (action === 'play' || action === 'pause') this.controls.set({ paused: action === 'pause' });
    if (speed !== undefined) this.controls.set({ speed });
  }

  /** A date that is no trading day stands for the last one before it. */
  private targetOf({ date, event }: ReplayControl): number {
    const { dataset, universe } = this.slice;
    const { from, to } = this.status();
    const crisis = universe.crises.find(({ name }) => name === event);
    // A crisis that had begun by the first day is joined there.
    const target = crisis ? (crisis.from < from && crisis.to >= from ? from : crisis.from) : date;
    if (target === undefined) {
      const names = universe.crises.map(({ name }) => shown(name)).join(', ') || 'there is none';
      throw new InputError(`A jump needs a date, or one of the events: ${names}.`);
    }
    if (target < from || target > to) {
      throw new InputError(`${target} is outside this replay, which runs from ${from} to ${to}.`);
    }
    return dataset.dates.findLastIndex((day) => day <= target);
  }

  /** Plays to the next close, and pauses there. */
  private step(): void {
    const { ended = -1 } = this.mustFork ? {} : (this.playing?.player ?? {});
    this.seek(Math.max(ended, this.controls.pace.seekTo ?? -1, this.slice.first - 1) + 1);
  }

  /** Goes to the close of the day at this position in the dataset, and pauses there. */
  private seek(position: number): void {
    const seekTo = Math.max(this.slice.first, Math.min(position, this.slice.last));
    this.mustFork ||= seekTo < (this.playing?.player.begun ?? -1);
    this.controls.set({ seekTo, paused: true });
  }

  /** Plays, and goes on serving at the end, until the signal aborts. */
  async play(monitor: Monitor, signal: AbortSignal): Promise<void> {
    const { dataset, universe, first } = this.slice;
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
    const { dates } = this.slice.dataset;
    const { first, last } = this.slice;
    const { paused, seekTo } = this.controls.pace;
    const { stored = '', engine } = this.playing ?? {};
    if (this.mustFork || (seekTo !== undefined && stored < dates[seekTo])) return 'seeking';
    if (stored >= dates[last]) return 'done';
    if (first > 0 && !engine?.hasClosed(dates[first - 1])) return 'warming_up';
    return paused ? 'paused' : 'playing';
  }

  private async playRun(monitor: Monitor, signal: AbortSignal): Promise<void> {
    const { dataset, universe } = this.slice;
    const { run, fork, earlier } = this.manifest;
    const hosted = await openReplayRun(monitor.log, { universe, run, earlier });
    const { log } = hosted;
    const isShared = needsOthers(monitor.roles);
    if (isShared) await monitor.log.server?.announce({ universe, run, earlier });
    const [engine, history] = [new ProgressWatch(log, 'engine'), new ProgressWatch(log, 'history')];
    const player = new Player(log, this.script, this.controls, engine);
    const opening: UniverseEvent = { type: 'universe', universe, replay: true, fork };
    player.locate(await loadSequencerSummary(log), earlier.at(-1)?.through);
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
        await monitor.served.find(universe.id)?.caughtUp(stop);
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
