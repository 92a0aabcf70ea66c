import { Counter, Gauge, type Registry } from 'prom-client';
import type { ReceiverStatus } from '../../../streams/messages/rest/receivers.ts';

/** How each receiver takes its notifications. */
export class ReceiverMetrics {
  private readonly requests: Counter;
  private readonly givenUp: Counter;
  private readonly failing: Gauge;

  constructor(registry: Registry) {
    const [registers, labelNames] = [[registry], ['universe', 'receiver']];
    this.requests = new Counter({
      name: 'tailwatch_receiver_requests_total',
      help: 'Requests to a receiver that were taken, or failed, since the run began.',
      labelNames: [...labelNames, 'outcome'],
      registers,
    });
    this.givenUp = new Counter({
      name: 'tailwatch_receiver_given_up_total',
      help: 'Alerts that a receiver refused, and that are not offered again.',
      labelNames,
      registers,
    });
    this.failing = new Gauge({
      name: 'tailwatch_receiver_failing_seconds',
      help: 'How long a receiver has been failing, or 0.',
      labelNames,
      registers,
    });
  }

  reset(): void {
    for (const metric of [this.requests, this.givenUp, this.failing]) metric.reset();
  }

  add(universe: string, { name, taken, failed, givenUp, failingSince }: ReceiverStatus): void {
    const labels = { universe, receiver: name };
    this.requests.inc({ ...labels, outcome: 'taken' }, taken);
    this.requests.inc({ ...labels, outcome: 'failed' }, failed);
    this.givenUp.inc(labels, givenUp);
    this.failing.set(labels, failingSince ? (Date.now() - Date.parse(failingSince)) / 1000 : 0);
  }
}
