import { measuresOf } from '../../../streams/alerts/rule.ts';
import { whyInert } from '../../../streams/alerts/subjects.ts';
import type { IsoDate } from '../../../streams/dates.ts';
import type { MeasureName } from '../../../streams/measures/catalogue.ts';
import type { Alert } from '../../../streams/messages/alerts.ts';
import type { Rule } from '../../../streams/messages/rules.ts';
import type { DatasetSlice } from '../../data/datasets/slice.ts';
import { ProgressLine } from '../../platform/terminal/status.ts';
import { foldCloses } from '../closes.ts';
import { type RuleScore, scoreRule } from './score.ts';

export interface Backtest {
  universe: string;
  simulated: boolean;
  from: IsoDate;
  to: IsoDate;
  days: number;
  rules: RuleScore[];
  /** The rules that closes cannot try. */
  untried: { rule: string; reason: string }[];
}

/** Folds a study's closes through the live monitor's own rules engine, and scores each rule. */
export function backtest(slice: DatasetSlice, rules: readonly Rule[]): Backtest {
  const { universe, dataset, first, last } = slice;
  const untried = rules.flatMap((rule) => {
    const reason = whyUntried(rule, slice);
    return reason === undefined ? [] : { rule: rule.name, reason };
  });
  const tried = rules.filter((rule) => whyUntried(rule, slice) === undefined);
  const dates = dataset.dates.slice(first, last + 1);
  const alerts: Alert[] = [];
  const measuredOn = new Map<IsoDate, Set<MeasureName>>();
  const progress = new ProgressLine(last + 1);
  for (const close of tried.length > 0 ? foldCloses(slice, tried) : []) {
    const { readings, market } = close.step;
    alerts.push(...close.alerts);
    const known = readings.filter(({ value }) => value !== null);
    measuredOn.set(market.date, new Set(known.map(({ measure }) => measure)));
    progress.advance(market.date);
  }
  progress.end();
  const scores = tried.map((rule) => {
    const measures = measuresOf(rule);
    const isMeasured = (date: IsoDate): boolean => {
      const has = (measure: MeasureName): boolean => measuredOn.get(date)?.has(measure) ?? false;
      return rule.condition.kind === 'any' ? measures.some(has) : measures.every(has);
    };
    const own = alerts.filter((alert) => alert.rule === rule.name);
    return scoreRule(rule, own, { dates, measured: dates.filter(isMeasured) }, universe.crises);
  });
  const range = { from: dataset.dates[first], to: dataset.dates[last], days: dates.length };
  return {
    universe: universe.name,
    simulated: universe.simulated,
    ...range,
    rules: scores,
    untried,
  };
}

function whyUntried(rule: Rule, { universe }: DatasetSlice): string | undefined {
  if (measuresOf(rule).every((measure) => measure === 'feed_silence')) return 'closes have no feed';
  if (!rule.phases.includes('close')) return 'it looks at intraday readings only';
  return whyInert(rule, universe);
}
