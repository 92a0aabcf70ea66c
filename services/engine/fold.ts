import { deserialize, serialize } from 'node:v8';
import { drive } from '../../streams/drive.ts';
import { engine, type EngineState, type Evaluated, startEngine } from '../../streams/engine.ts';
import { OPERATORS } from '../../streams/measures/index.ts';
import type { Alert } from '../../streams/messages/alerts.ts';
import type { LogEvent } from '../../streams/messages/events.ts';
import type { ReadingBatch } from '../../streams/messages/readings.ts';
import { Failure } from '../errors.ts';

export interface Results {
  readings: ReadingBatch[];
  alerts: Alert[];
}

/** One run's engine and its state. These methods are all that can be asked of the engine's thread. */
export class Fold {
  private running?: { state: EngineState; next: (event: LogEvent) => Evaluated };

  constructor(private readonly run: string) {}

  restore(checkpoint: Uint8Array): void {
    this.adopt(deserialize(checkpoint) as EngineState);
  }

  /** Folds the events in. Results are left out up to `publishedSeq`: they went out before. */
  apply(events: readonly LogEvent[], publishedSeq: number): Results {
    const results: Results = { readings: [], alerts: [] };
    for (const event of events) {
      if (!this.running && event.type === 'universe') this.adopt(startEngine(this.run, event));
      if (!this.running) throw new Failure('The log does not start with its universe.');
      const { batch, alerts } = this.running.next(event);
      if (event.seq <= publishedSeq) continue;
      if (batch) results.readings.push(batch);
      results.alerts.push(...alerts);
    }
    return results;
  }

  checkpoint(): Uint8Array {
    return serialize(this.running?.state);
  }

  /** What an operator shows of its state, such as fitted parameters; undefined if nothing. */
  inspect(name: string): unknown {
    const models = this.running?.state.models;
    if (!models?.operators.has(name)) return undefined;
    const operator = OPERATORS.find((each) => each.name === name);
    return operator?.inspect?.(models.operators.get(name), models.market);
  }

  private adopt(state: EngineState): void {
    this.running = { state, next: drive(engine(state)) };
  }
}
