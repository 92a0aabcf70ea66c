import { equityShock } from '../../../models/solvency/equity-charge.ts';
import {
  type AdjustmentFormula,
  rawAdjustment,
  REGULATION_FORMULA,
  withinCorridor,
} from '../../../models/solvency/symmetric-adjustment.ts';
import type { Market } from '../../market/market.ts';
import { isAbsent, type Outcome } from '../../messages/statuses.ts';
import { oncePerDay } from '../once-per-day.ts';
import { corridorOn, NARROW_BOUND } from './corridor.ts';
import { currentLevel, equityIndexOf } from './equity-index.ts';
import { IndexHistory, type IndexWindow } from './index-window.ts';
import { monthEnd } from './weekdays.ts';

/** The symmetric adjustment at the current prices, and what it stands on. */
export interface Adjustment {
  formula: AdjustmentFormula;
  window: IndexWindow;
  level: number;
  bound: number;
  raw: number;
  value: number;
}

type Terms = Pick<Adjustment, 'formula' | 'bound'> & { window: Outcome<IndexWindow> };

export const indexHistory = oncePerDay((market): Outcome<IndexHistory> => {
  const index = equityIndexOf(market);
  return isAbsent(index) ? index : new IndexHistory(market, index);
});

/** Fixes the terms once a day, so that a tick only costs the weighing of the components. */
function adjustmentOn(
  termsOf: (market: Market, history: IndexHistory) => Terms,
): (market: Market) => Outcome<Adjustment> {
  const prepared = oncePerDay((market) => {
    const history = indexHistory(market);
    return isAbsent(history) ? history : { index: history.index, ...termsOf(market, history) };
  });
  return (market) => {
    const terms = prepared(market);
    if (isAbsent(terms)) return terms;
    const { index, formula, window, bound } = terms;
    if (isAbsent(window)) return window;
    const level = currentLevel(index, window.scales);
    if (isAbsent(level)) return level;
    const raw = rawAdjustment(formula, window, level);
    return { formula, window, level, bound, raw, value: withinCorridor(raw, bound) };
  };
}

function regulationTerms({ universe }: Market, history: IndexHistory, date: string): Terms {
  return {
    formula: REGULATION_FORMULA,
    window: history.monthsTo(date, universe.settings.solvency.windowMonths),
    bound: corridorOn(date, universe.settings),
  };
}

function qis5Terms({ universe }: Market, history: IndexHistory): Terms {
  const { days, beta } = universe.settings.solvency.qis5;
  const formula = { slope: beta, drift: 0 };
  return { formula, window: history.daysBefore(days), bound: NARROW_BOUND };
}

/** By the rule that the settings name. */
export const currentAdjustment = adjustmentOn((market, history) => {
  const { settings } = market.universe;
  return settings.solvency.rule === 'qis5'
    ? { ...qis5Terms(market, history), bound: corridorOn(market.date, settings) }
    : regulationTerms(market, history, market.date);
});

export const monthEndAdjustment = adjustmentOn((market, history) =>
  regulationTerms(market, history, monthEnd(market.date)),
);

export const qis5Adjustment = adjustmentOn(qis5Terms);

export function type1Shock(market: Market): Outcome {
  const adjustment = currentAdjustment(market);
  return isAbsent(adjustment) ? adjustment : equityShock('type_1', adjustment.value);
}
