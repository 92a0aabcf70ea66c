import { collectDefaultMetrics, Registry } from 'prom-client';
import type { Task } from '../concurrency/task-group.ts';
import type { RunKey, RunLog } from '../log/log.ts';
import { EngineMetrics } from './engine-metrics.ts';
import { LogMetrics, type MeteredRole, type Post } from './log-metrics.ts';

/** A process's metrics, for the roles that it is playing. */
export class Metrics {
  private readonly registry = new Registry();
  private readonly ofLogs = new LogMetrics(this.registry);
  private readonly posts = new Set<Post>();
  readonly engine = new EngineMetrics(this.registry);

  constructor() {
    collectDefaultMetrics({ register: this.registry, eventLoopMonitoringPrecision: 100 });
  }

  /** A role's task, reported on for as long as it runs. */
  metered(role: MeteredRole, log: RunLog, task: Task): Task {
    return (signal) => {
      const post = { role, log };
      this.posts.add(post);
      return task(signal).finally(() => this.posts.delete(post));
    };
  }

  runs(): RunKey[] {
    return [...new Map(Array.from(this.posts, ({ log }) => [log.key.universe, log.key])).values()];
  }

  async current(): Promise<Registry> {
    await this.ofLogs.refresh([...this.posts]);
    return this.registry;
  }
}
