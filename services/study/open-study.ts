import type { IndexWeight } from '../../streams/settings/solvency.ts';
import { buildUniverse } from '../config/build-universe.ts';
import { type Config, readConfig } from '../config/config.ts';
import { mergeSettings } from '../config/merge-settings.ts';
import { indicesNamedIn } from '../config/named-instruments.ts';
import type { UniverseConfig } from '../config/universe-schema.ts';
import type { ImportOptions } from '../datasets/import/options.ts';
import { openDataset } from '../datasets/open.ts';
import { InputError } from '../errors.ts';
import { warn } from '../output/terminal.ts';
import { type DateRange, Study } from './study.ts';

/** The flags that every command on a dataset takes. They outrank the configuration. */
export interface StudyFlags extends DateRange, ImportOptions {
  config?: string;
  market?: string;
  equityIndex?: 'eiopa' | IndexWeight[];
  measures?: string[];
  rules?: string;
}

export interface OpenStudy {
  study: Study;
  config: Config;
  universeConfig: UniverseConfig;
}

export async function openStudy(source: string, flags: StudyFlags): Promise<OpenStudy> {
  const config = readConfig(flags.config);
  const universeConfig = onlyUniverse(config, flags);
  const { market, settings } = universeConfig;
  const indices = indicesNamedIn(settings);
  const dataset = await openDataset(source, { ...flags, market, indices, warn });
  const universe = buildUniverse({ dataset, config: universeConfig, live: false, warn });
  return { study: new Study(dataset, universe, flags), config, universeConfig };
}

export function onlyUniverse({ universes }: Config, flags: StudyFlags): UniverseConfig {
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
