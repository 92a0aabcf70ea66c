import type { IsoDate } from '../../../streams/dates.ts';
import type { MeasureName } from '../../../streams/measures/catalogue.ts';
import type { HistoryPoint } from '../../../streams/messages/history.ts';
import { SYSTEM } from '../../../streams/messages/universe.ts';

export type Entry = Pick<HistoryPoint, 'value' | 'status' | 'revision'>;

/** Close readings, by measure, subject and day. */
export class CloseRecord {
  private readonly measures = new Map<MeasureName, Map<string, Map<IsoDate, Entry>>>();

  /** Each subject's days must come in order. */
  add(measure: MeasureName, subject: string, date: IsoDate, entry: Entry): void {
    const subjects = this.measures.get(measure) ?? new Map<string, Map<IsoDate, Entry>>();
    const days = subjects.get(subject) ?? new Map<IsoDate, Entry>();
    this.measures.set(measure, subjects.set(subject, days.set(date, entry)));
  }

  entry(measure: MeasureName, subject: string, date?: IsoDate): Entry | undefined {
    return this.measures
      .get(measure)
      ?.get(subject)
      ?.get(date ?? '');
  }

  /** NaN if there is none. */
  value(measure: MeasureName, subject: string, date?: IsoDate): number {
    return this.entry(measure, subject, date)?.value ?? NaN;
  }

  /** The system's values on the days after one. */
  series(measure: MeasureName, after = ''): [IsoDate, number][] {
    return [...(this.measures.get(measure)?.get(SYSTEM) ?? [])].flatMap(([date, { value }]) =>
      date > after && value !== null ? [[date, value]] : [],
    );
  }

  *entries(): Iterable<Entry & { measure: MeasureName; subject: string; date: IsoDate }> {
    for (const [measure, subjects] of this.measures)
      for (const [subject, days] of subjects)
        for (const [date, entry] of days) yield { ...entry, measure, subject, date };
  }
}
