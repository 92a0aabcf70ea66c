import type { MeasureName } from '../../../streams/measures/catalogue.ts';
import type {
  DatedReading,
  Moment,
  Reading,
  ReadingBatch,
  ReadingFilter,
} from '../../../streams/messages/readings.ts';

interface Entry {
  reading: Reading;
  moment: Moment;
}

/** Object spread is several times slower, and every socket waits while the readings are saved. */
const dated = ({ reading, moment }: Entry): DatedReading => Object.assign({}, reading, moment);

/** The newest reading of every measure and subject. */
export class LatestReadings {
  /** The last batch taken in. */
  seq = 0;
  moment?: Moment;
  private readonly entries = new Map<MeasureName, Map<string, Entry>>();

  take({ seq, time, date, phase, revision, simulated, readings }: ReadingBatch): void {
    const moment: Moment = { time, date, phase, revision, simulated };
    // A close has every reading, so whatever it lacks is no longer measured.
    if (phase === 'close') this.entries.clear();
    for (const reading of readings) this.set(reading, moment);
    this.seq = seq;
    this.moment = moment;
  }

  select({ measures, subjects }: ReadingFilter = {}): DatedReading[] {
    const wanted = subjects && new Set(subjects);
    return [...this.entries]
      .filter(([measure]) => measures?.includes(measure) ?? true)
      .flatMap(([, bySubject]) => [...bySubject.values()])
      .filter(({ reading }) => wanted?.has(reading.subject) ?? true)
      .map(dated);
  }

  save(): SavedReadings {
    return { seq: this.seq, moment: this.moment, readings: this.select() };
  }

  restore({ seq, moment, readings }: SavedReadings): void {
    for (const { time, date, phase, revision, simulated, ...reading } of readings) {
      this.set(reading, { time, date, phase, revision, simulated });
    }
    this.seq = seq;
    this.moment = moment;
  }

  private set(reading: Reading, moment: Moment): void {
    let bySubject = this.entries.get(reading.measure);
    if (!bySubject) this.entries.set(reading.measure, (bySubject = new Map<string, Entry>()));
    bySubject.set(reading.subject, { reading, moment });
  }
}

export interface SavedReadings {
  seq: number;
  moment?: Moment;
  readings: DatedReading[];
}
