import { type Observable, Subject } from 'rxjs';
import type { AlertBook } from '../../streams/messages/alert-book.ts';
import type { Alert } from '../../streams/messages/alerts.ts';
import type { ReadingBatch } from '../../streams/messages/readings.ts';
import { type Universe, withFirms } from '../../streams/universe.ts';
import { watchBook } from '../alerts/book.ts';
import { Bell, pause } from '../concurrency/bell.ts';
import { together } from '../concurrency/task-group.ts';
import type { EngineThread } from '../engine/engine-thread.ts';
import { type EarlierRun, type RunLog } from '../log/log.ts';
import { Screen } from '../sequencer/screen.ts';
import { loadSetup, type RunSetup } from '../sequencer/sequencer-state.ts';
import { AlertArchive } from './alert-archive.ts';
import { Board, type SavedBoard } from './board.ts';

const SAVE_BOARD_MS = 5_000;

export interface HostedRun {
  log: RunLog;
  universe: Universe;
  replay: boolean;
  /** The runs that jumps back have left behind, oldest first. */
  earlier?: readonly (EarlierRun & { log: RunLog })[];
}

/** What the gateway knows of one run, kept current from the log. */
export class RunView {
  readonly log: RunLog;
  universe: Universe;
  readonly replay: boolean;
  readonly earlier: NonNullable<HostedRun['earlier']>;
  screen: Screen;
  readonly board = new Board();
  readonly alerts: AlertArchive;
  /** True once it shows all that was stored when it started. */
  isLoaded = false;
  readonly changed = new Bell();
  private readonly batches = new Subject<ReadingBatch>();
  readonly readings: Observable<ReadingBatch> = this.batches;
  private readonly books = new Subject<AlertBook>();
  readonly alertBooks: Observable<AlertBook> = this.books;

  constructor(
    { log, universe, replay, earlier = [] }: HostedRun,
    /** For questions about the models' state. */
    readonly engine: Pick<EngineThread, 'call'>,
  ) {
    this.log = log;
    this.universe = universe;
    this.replay = replay;
    this.earlier = earlier;
    this.screen = new Screen(universe);
    this.alerts = new AlertArchive([...earlier.map((each) => each.log), log]);
  }

  readonly run = async (signal: AbortSignal): Promise<void> => {
    const saved = (await this.log.load('board')) as SavedBoard | undefined;
    if (saved) this.board.restore(saved);
    this.adopt(await loadSetup(this.log));
    await this.alerts.load();
    const growth = this.alerts.grown.subscribe(() => this.changed.ring());
    await together(
      signal,
      this.followReadings,
      this.followSetup,
      this.followBook,
      this.saveBoard,
      (stop) => this.alerts.follow(stop),
      async (stop) => {
        await this.caughtUp(stop);
        this.isLoaded = true;
        this.changed.ring();
      },
    );
    growth.unsubscribe();
  };

  /** Whether an alert belongs to this run's past, and not to days that a jump back has undone. */
  stands({ run, date }: Alert): boolean {
    return this.earlier.every((earlier) => earlier.run !== run || date <= earlier.through);
  }

  /** Resolves once it shows all that the engine has published by now. */
  async caughtUp(signal: AbortSignal): Promise<void> {
    const [batch, alert] = [await this.log.newest('readings'), await this.log.newest('alerts')];
    await this.changed.until(
      () => this.board.seq >= (batch?.seq ?? 0) && this.alerts.seq >= (alert?.seq ?? 0),
      signal,
    );
  }

  private readonly followReadings = async (signal: AbortSignal): Promise<void> => {
    for await (const batches of this.log.follow('readings', this.board.seq, signal)) {
      for (const batch of batches) {
        this.board.take(batch);
        this.batches.next(batch);
      }
      this.changed.ring();
    }
  };

  private readonly followSetup = async (signal: AbortSignal): Promise<void> => {
    for await (const setup of this.log.watch('setup', signal)) this.adopt(setup as RunSetup);
  };

  private readonly followBook = async (signal: AbortSignal): Promise<void> => {
    for await (const book of watchBook(this.log, signal)) this.books.next(book);
  };

  /** Takes in the firms that have joined by the feed. */
  private adopt({ joined = [] }: Partial<RunSetup> = {}): void {
    this.universe = withFirms(this.universe, joined);
    this.screen = new Screen(this.universe);
  }

  /** Readings expire from the log, so a restart could not gather them all from there. */
  private readonly saveBoard = async (signal: AbortSignal): Promise<void> => {
    for (let savedSeq = this.board.seq; !signal.aborted;) {
      await pause(SAVE_BOARD_MS, signal);
      if (this.board.seq === savedSeq) continue;
      savedSeq = this.board.seq;
      await this.log.commit({ save: { board: this.board.save() } });
    }
  };
}
