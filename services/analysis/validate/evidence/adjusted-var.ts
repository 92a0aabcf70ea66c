import { DEPENDENCE_MODELS } from '../../../../models/adjusted-var/dependence.ts';
import type { Step } from '../../../../streams/measures/step.ts';
import type { Reading } from '../../../../streams/messages/readings.ts';
import type { Universe } from '../../../../streams/messages/universe.ts';
import { type Recorder, sideFoldOf } from './recorder.ts';

export const PARTS = ['market_var', 'liquidity_var', 'credit_var'] as const;

/** One model's readings at closes that lie one horizon apart. */
export interface ModelPeriods {
  model: (typeof DEPENDENCE_MODELS)[number];
  closes: { day: number; readings: Reading[] }[];
}

/** Reads the portfolio under each model of dependence, on periods that do not overlap. */
export function recordAdjustedVar(universe: Universe): Recorder<ModelPeriods[]> {
  const settings = universe.settings.adjustedVar;
  const kept = DEPENDENCE_MODELS.map((model): ModelPeriods => ({ model, closes: [] }));
  const folds = DEPENDENCE_MODELS.map((model) =>
    sideFoldOf(universe, [...PARTS, 'realised_loss'], {
      adjustedVar: { ...settings, model, firms: [], everyDays: 1 },
    }),
  );
  const observe = (step: Step, day: number): void => {
    const isRead = day >= 0 && step.market.closes % settings.horizonDays === 0;
    folds.forEach((fold, place) => {
      const readings = fold.follow(step, isRead);
      if (isRead) kept[place].closes.push({ day, readings });
    });
  };
  return { kept, observe };
}
