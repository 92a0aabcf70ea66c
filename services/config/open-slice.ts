import type { IndexWeight } from '../../streams/measures/solvency/settings.ts';
import type { ImportOptions } from '../data/datasets/import/options.ts';
import { openDataset } from '../data/datasets/open.ts';
import { DatasetSlice, type DateRange } from '../data/datasets/slice.ts';
import { buildUniverse } from '../data/universe/build-universe.ts';
import { mergeSettings } from '../data/universe/merge-settings.ts';
import { indicesNamedIn } from '../data/universe/named-instruments.ts';
import type { UniverseConfig } from '../data/universe/universe-schema.ts';
import { InputError } from '../platform/errors.ts';
import { warn as warnOnTerminal } from '../platform/terminal/status.ts';
import { type Config, readConfig } from './config.ts';

/** The flags that every command on a dataset takes. They outrank the configuration. */
export interface SliceFlags extends DateRange, ImportOptions {
  config?: string;
  market?: string;
  equityIndex?: 'eiopa' | IndexWeight[];
  measures?: string[];
  rules?: string;
}

export interface OpenSlice {
  slice: DatasetSlice;
  config: Config;
  universeConfig: UniverseConfig;
}

export async function openSlice(
  source: string,
  flags: SliceFlags,
  warn = warnOnTerminal,
): Promise<OpenSlice> {
  const config = readConfig(flags.config);
  const universeConfig = onlyUniverse(config, flags);
  const { market, settings } = universeConfig;
  const indices = indicesNamedIn(settings);
  const dataset = await openDataset(source, { ...flags, market, indices, warn });
  const universe = buildUniverse({ dataset, config: universeConfig, live: false, warn });
  return { slice: new DatasetSlice(dataset, universe, flags), config, universeConfig };
}

export function onlyUniverse({ universes }: Config, flags: SliceFlags): UniverseConfig {
  const [universe, ...others] = universes;
  if (others.length > 0) {
    throw new InputError(`${flags.config ?? ''} has several universes, but this takes only one.`);
  }
  const { market = universe.market, measures = universe.measures, rules = universe.rules } = flags;
  const settings = mergeSettings(
    universe.settings,
    flags.equityIndex && { solvency: { index: flags.equityIndex } },
  );
  return { ...universe, market, measures, rules, settings };
}
