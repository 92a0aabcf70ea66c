import { mergeSettings } from '../universe/merge-settings.ts';
import type { UniverseConfig } from '../universe/universe-schema.ts';

/** Enough of a past for the first screen's charts. Each day puts the first alert off a little. */
const BACKFILL_DAYS = 15;

/** Long windows spare the warm-up years of fits that nobody would see, and a rougher DIP keeps pace. */
const SETTINGS = {
  volatility: { windowDays: 1_250, minimumDays: 1_250 },
  equity: { stateWeeks: 200 },
  credit: { precision: 0.02, scenarios: 4_096 },
};

/** The demo's universe, set up to fill its page within seconds. The user's keys win. */
export function quickStart(config: UniverseConfig, isFromStart: boolean): UniverseConfig {
  return {
    ...config,
    backfillDays: config.backfillDays ?? (isFromStart ? BACKFILL_DAYS : 0),
    settings: mergeSettings(SETTINGS, config.settings),
  };
}
