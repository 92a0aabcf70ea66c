import type { IsoDate } from '../../../../streams/dates.ts';
import { capitalisationOf } from '../../../../streams/market/market.ts';
import type { MeasureName } from '../../../../streams/measures/catalogue.ts';
import type { Step } from '../../../../streams/measures/step.ts';
import type { Reading } from '../../../../streams/messages/readings.ts';
import type { Crisis, Universe } from '../../../../streams/messages/universe.ts';
import { type Recorder, sideFoldOf } from './recorder.ts';

/** Measures that rank firms, the riskiest highest. */
export const RANKING_MEASURES: readonly MeasureName[] = [
  'volatility',
  'var',
  'es',
  'crash_probability',
  'beta',
  'mes',
  'mes_dcc',
  'delta_covar',
  'delta_covar_dcc',
  'lrmes',
  'srisk',
  'leverage',
  'interconnectedness',
  'pd',
  'dip',
  'copd',
  'copsd',
];

/** What was known at the last close before a crisis. */
export interface CrisisEve {
  crisis: Crisis;
  day: number;
  /** The crisis's last day within the range. */
  lastDay: number;
  readings: Reading[];
  /** One for each firm; NaN if unknown. */
  capitalisations: number[];
}

/** The crises that begin within the dates, after the first, with their eves and last days. */
export function crisesWithin(
  dates: readonly IsoDate[],
  crises: readonly Crisis[],
): Pick<CrisisEve, 'crisis' | 'day' | 'lastDay'>[] {
  return crises
    .map((crisis) => ({
      crisis,
      day: dates.findLastIndex((date) => date < crisis.from),
      lastDay: dates.findLastIndex((date) => date <= crisis.to),
    }))
    .filter(({ day, lastDay }) => day >= 0 && lastDay > day);
}

/** `read` are the ranking measures that the main fold publishes anyway. */
export function recordEves(
  universe: Universe,
  dates: readonly IsoDate[],
  read: readonly MeasureName[],
): Recorder<CrisisEve[]> {
  const kept: CrisisEve[] = [];
  const crises = crisesWithin(dates, universe.crises);
  const fold = sideFoldOf(universe, [
    'price',
    ...RANKING_MEASURES.filter((measure) => !read.includes(measure)),
  ]);
  const observe = (step: Step, day: number): void => {
    const due = crises.filter((crisis) => crisis.day === day);
    const others = fold.follow(step, due.length > 0);
    for (const crisis of due) {
      const { market, readings } = step;
      const capitalisations = market.firms.map((firm) => Number(capitalisationOf(market, firm)));
      kept.push({ ...crisis, readings: [...readings, ...others], capitalisations });
    }
  };
  return { kept, observe };
}
