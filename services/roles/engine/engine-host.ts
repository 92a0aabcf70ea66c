import type { Logger } from 'pino';
import type { Reading } from '../../../streams/messages/readings.ts';
import type { Shock, ShockedReading } from '../../../streams/messages/rest/what-if.ts';
import type { Log, RunLog } from '../../log/log.ts';
import { ConditionVariable } from '../../platform/concurrency/condition-variable.ts';
import { TaskGroup } from '../../platform/concurrency/task-group.ts';
import { Failure } from '../../platform/errors.ts';
import { EngineDriver, partsOf } from './engine-driver.ts';
import { EngineThread } from './engine-thread.ts';

/** A copy costs as much as the engine itself, so it ends when it has not been asked for this long. */
const COPY_IDLE_MS = 300_000;

interface Engine {
  thread: EngineThread;
  driver: EngineDriver;
}

/**
 * A run's engine, as far as this process has one. Questions about the models go to the engine
 * role's if that is played here, and otherwise to a copy, which is brought up from the log.
 */
export class EngineHost {
  private readonly changed = new ConditionVariable();
  private own?: Engine;
  private copy?: { engine: Engine; tasks: TaskGroup; idle: NodeJS.Timeout };

  constructor(
    private readonly runs: Log,
    private readonly log: RunLog,
    private readonly logger: Logger,
  ) {}

  /** Lends the engine role a new engine. */
  async use(work: (driver: EngineDriver) => Promise<void>, signal: AbortSignal): Promise<void> {
    const engine = (this.own = this.create(signal));
    try {
      await work(engine.driver);
    } finally {
      this.own = undefined;
      await engine.thread.close();
    }
  }

  async inspect(name: string): Promise<unknown> {
    return (await this.thread()).call('inspect', name);
  }

  async whatIf(live: readonly Reading[], shock: Shock): Promise<ShockedReading[]> {
    return (await this.thread()).call('whatIf', live, shock);
  }

  async close(): Promise<void> {
    const tasks = this.copy?.tasks;
    tasks?.stop();
    await tasks?.ended().catch(() => undefined);
  }

  private async thread(): Promise<EngineThread> {
    return (this.own ?? (await this.caughtUpCopy())).thread;
  }

  private create(signal: AbortSignal): Engine {
    const thread = new EngineThread(this.log.key.run);
    return { thread, driver: new EngineDriver(this.runs, this.log, thread, signal) };
  }

  private async caughtUpCopy(): Promise<Engine> {
    const { engine, tasks, idle } = (this.copy ??= this.startCopy());
    idle.refresh();
    const { seq = 0 } = (await this.log.newest('events')) ?? {};
    await this.changed.until(() => engine.driver.progress.seq >= seq, tasks.signal);
    if (!tasks.signal.aborted) return engine;
    await tasks.ended();
    throw new Failure('The engine has stopped. Try again.');
  }

  private startCopy(): NonNullable<EngineHost['copy']> {
    const tasks = new TaskGroup();
    const engine = this.create(tasks.signal);
    const idle = setTimeout(tasks.stop, COPY_IDLE_MS);
    tasks.start(async (signal) => {
      try {
        await this.keepUp(engine.driver, signal);
      } finally {
        clearTimeout(idle);
        this.copy = undefined;
        await engine.thread.close();
      }
    });
    return { engine, tasks, idle };
  }

  private async keepUp(driver: EngineDriver, signal: AbortSignal): Promise<void> {
    await driver.restore(this.logger);
    this.changed.notify();
    for await (const events of this.log.follow('events', driver.progress.seq, signal)) {
      for (const part of partsOf(events)) await driver.fold(part);
      this.changed.notify();
    }
  }
}
