import type { IsoDate } from '../../../streams/dates.ts';
import type { MeasureName } from '../../../streams/measures/catalogue.ts';
import type { Alert } from '../../../streams/messages/alerts.ts';
import type { ReportRequest } from '../../../streams/messages/rest/report.ts';
import type { Rule } from '../../../streams/messages/rules.ts';
import { SYSTEM } from '../../../streams/messages/universe.ts';
import { DatasetSlice } from '../../data/datasets/slice.ts';
import { ProgressLine } from '../../platform/terminal/status.ts';
import { foldCloses, measuresFor } from '../closes.ts';
import { CloseRecord } from './close-record.ts';
import {
  type Facts,
  FIRM_MEASURES,
  lookBackOf,
  spanOf,
  SYSTEM_MEASURES,
  unquotedOn,
  yearBefore,
} from './facts.ts';

/** Folds a year in full, for the alerts and the year's range, and the years before for stress alone. */
export function datasetFacts(
  { dataset, universe }: DatasetSlice,
  rules: readonly Rule[],
  request: ReportRequest,
): Omit<Facts, 'origin'> {
  const span = spanOf(request, dataset.dates, universe);
  const { date, since = span.days[0] } = span;
  const record = new CloseRecord();
  const alerts: Alert[] = [];
  const firstAfter = (day: IsoDate): IsoDate => dataset.dates.find((each) => each > day) ?? date;
  const progress = new ProgressLine(2 * (dataset.dates.indexOf(date) + 1));
  const fold = (
    wanted: readonly MeasureName[],
    judging: readonly Rule[],
    from: IsoDate,
    to: IsoDate,
  ): void => {
    const measures = universe.measures.filter((measure) => wanted.includes(measure));
    if (measures.length === 0) return;
    const slice = new DatasetSlice(dataset, { ...universe, measures }, { from, to });
    for (const { step, alerts: raised } of foldCloses(slice, [...judging])) {
      const day = step.market.date;
      progress.advance(day);
      if (day < from) continue;
      alerts.push(...raised);
      for (const { measure, subject, value, status } of step.readings) {
        const isKept =
          subject === SYSTEM
            ? SYSTEM_MEASURES.includes(measure)
            : day >= since && FIRM_MEASURES.includes(measure);
        if (isKept) record.add(measure, subject, day, { value, status, revision: 0 });
      }
    }
  };
  // After a long gap in the data, the close before the period may be over a year old.
  const judgedFrom = [firstAfter(yearBefore(date)), since].sort()[0];
  const stressFrom = firstAfter(lookBackOf('stress_index', date));
  if (stressFrom < judgedFrom) fold(['stress_index'], [], stressFrom, judgedFrom);
  fold([...SYSTEM_MEASURES, ...FIRM_MEASURES, ...measuresFor(rules)], rules, judgedFrom, date);
  progress.end();
  const unquoted = new Map(
    span.days.map((day) => {
      const { quotes } = dataset.day(dataset.dates.indexOf(day));
      return [day, unquotedOn(day, quotes, universe)];
    }),
  );
  return {
    ...span,
    universe,
    record,
    rules,
    alerts,
    judgedFrom: judgedFrom > dataset.dates[0] ? judgedFrom : undefined,
    actions: dataset.actions ?? [],
    unquoted,
  };
}
