import Type, { type Static } from 'typebox';
import Value from 'typebox/value';
import { section } from '../schema/mappings.ts';
import { adjustedVarSettings } from './adjusted-var/settings.ts';
import { contagionSettings } from './contagion/settings.ts';
import { creditSettings } from './credit/settings.ts';
import { equitySettings } from './equity/settings.ts';
import { feedSettings } from './feed/settings.ts';
import { solvencySettings } from './solvency/settings.ts';
import { stressSettings } from './stress/settings.ts';
import { tailsSettings } from './tails/settings.ts';
import { volatilitySettings } from './volatility/settings.ts';

/** The model settings: one schema gives their type, their defaults and their validation. */
export const settingsSchema = section({
  seed: Type.Integer({
    default: 1,
    minimum: 0,
    maximum: 2 ** 32 - 1,
    description: 'Together with the date, fixes every random draw of the models.',
  }),
  carryDays: Type.Integer({
    default: 5,
    minimum: 0,
    maximum: 260,
    description: 'Trading days for which a price or spread is carried before it is stale.',
  }),
  feed: feedSettings,
  stress: stressSettings,
  volatility: volatilitySettings,
  equity: equitySettings,
  credit: creditSettings,
  contagion: contagionSettings,
  solvency: solvencySettings,
  adjustedVar: adjustedVarSettings,
  tails: tailsSettings,
});

export type Settings = Static<typeof settingsSchema>;

/** Fills in every setting that is not given. */
export function withDefaults(settings: object = {}): Settings {
  return Value.Default(settingsSchema, structuredClone(settings)) as Settings;
}
