import type { Logger } from 'pino';
import { Bell } from '../concurrency/bell.ts';
import { TaskGroup } from '../concurrency/task-group.ts';
import { Failure } from '../errors.ts';
import type { Log, RunLog } from '../log/log.ts';
import { EngineThread } from './engine-thread.ts';
import { Follower, partsOf } from './follower.ts';

/** A copy costs as much as the engine itself, so it ends when it has not been asked for this long. */
const COPY_IDLE_MS = 300_000;

interface Engine {
  thread: EngineThread;
  follower: Follower;
}

/**
 * A run's engine, as far as this process has one. Questions about the models go to the engine
 * role's if that is played here, and otherwise to a copy, which is brought up from the log.
 */
export class Engines {
  private readonly changed = new Bell();
  private own?: Engine;
  private copy?: { engine: Engine; tasks: TaskGroup; idle: NodeJS.Timeout };

  constructor(
    private readonly runs: Log,
    private readonly log: RunLog,
    private readonly logger: Logger,
  ) {}

  /** Lends the engine role a new engine. */
  async use(work: (follower: Follower) => Promise<void>): Promise<void> {
    const engine = (this.own = this.create());
    try {
      await work(engine.follower);
    } finally {
      this.own = undefined;
      await engine.thread.close();
    }
  }

  readonly call: EngineThread['call'] = async (method, ...parameters) => {
    const { thread } = this.own ?? (await this.caughtUpCopy());
    return thread.call(method, ...parameters);
  };

  async close(): Promise<void> {
    const tasks = this.copy?.tasks;
    tasks?.stop();
    await tasks?.ended().catch(() => undefined);
  }

  private create(): Engine {
    const thread = new EngineThread(this.log.key.run);
    return { thread, follower: new Follower(this.runs, this.log, thread) };
  }

  private async caughtUpCopy(): Promise<Engine> {
    const { engine, tasks, idle } = (this.copy ??= this.startCopy());
    idle.refresh();
    const { seq = 0 } = (await this.log.newest('events')) ?? {};
    await this.changed.until(() => engine.follower.progress.seq >= seq, tasks.signal);
    if (!tasks.signal.aborted) return engine;
    await tasks.ended();
    throw new Failure('The engine has stopped. Try again.');
  }

  private startCopy(): NonNullable<Engines['copy']> {
    const [engine, tasks] = [this.create(), new TaskGroup()];
    const idle = setTimeout(tasks.stop, COPY_IDLE_MS);
    tasks.start(async (signal) => {
      try {
        await this.keepUp(engine.follower, signal);
      } finally {
        clearTimeout(idle);
        this.copy = undefined;
        await engine.thread.close();
      }
    });
    return { engine, tasks, idle };
  }

  private async keepUp(follower: Follower, signal: AbortSignal): Promise<void> {
    await follower.restore(this.logger);
    this.changed.ring();
    for await (const events of this.log.follow('events', follower.progress.seq, signal)) {
      for (const part of partsOf(events)) await follower.fold(part);
      this.changed.ring();
    }
  }
}
