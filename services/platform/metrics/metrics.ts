import { collectDefaultMetrics, Registry } from 'prom-client';
import type { RunKey } from '../../../streams/messages/runs.ts';
import { type PlayedRole, RoleMetrics } from './role-metrics.ts';

/** A process's metrics. Each role that it plays reports here. */
export class Metrics {
  readonly registry = new Registry();
  private readonly ofRoles = new RoleMetrics(this.registry);
  private readonly played = new Set<PlayedRole>();

  constructor() {
    collectDefaultMetrics({ register: this.registry, eventLoopMonitoringPrecision: 100 });
  }

  /** Reports on a role for as long as its work lasts. */
  during(role: PlayedRole, work: Promise<void>): Promise<void> {
    this.played.add(role);
    return work.finally(() => this.played.delete(role));
  }

  runs(): RunKey[] {
    return [...new Map(Array.from(this.played, ({ key }) => [key.universe, key])).values()];
  }

  async current(): Promise<Registry> {
    await this.ofRoles.refresh([...this.played]);
    return this.registry;
  }
}
