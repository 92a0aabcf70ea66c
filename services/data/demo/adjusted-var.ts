import type { Settings } from '../../../streams/measures/settings.ts';
import type { Profile } from './firms.ts';

/** Equal holdings in six firms, the failing bank among them, on a model light enough to play fast. */
export function demoAdjustedVar(firms: readonly Profile[]): Partial<Settings['adjustedVar']> {
  return {
    portfolio: firms.slice(0, 6).map(({ id }) => ({ firm: id, value: 100 })),
    paths: 200,
    trees: 2,
    windowDays: 500,
    refitDays: 63,
    priceStep: 0.001,
  };
}
