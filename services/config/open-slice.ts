import { existsSync } from 'node:fs';
import type { IndexWeight } from '../../streams/measures/solvency/settings.ts';
import type { Dataset } from '../data/datasets/dataset.ts';
import type { ImportOptions } from '../data/datasets/import/options.ts';
import { openDataset } from '../data/datasets/open.ts';
import { DatasetSlice, type DateRange } from '../data/datasets/slice.ts';
import { DEMO_ID, demoDataset } from '../data/demo/demo-dataset.ts';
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

export function openSlice(
  source: string,
  flags: SliceFlags,
  warn = warnOnTerminal,
): Promise<OpenSlice> {
  return sliceOf(flags, warn, ({ market, settings }) =>
    openDataset(source, { ...flags, market, indices: indicesNamedIn(settings), warn }),
  );
}

/** `demo` is the built-in dataset, unless a file has that name. */
export function openSliceOrDemo(
  source: string,
  flags: SliceFlags,
  warn = warnOnTerminal,
): Promise<OpenSlice> {
  if (source !== DEMO_ID || existsSync(source)) return openSlice(source, flags, warn);
  return sliceOf(flags, warn, () => demoDataset().dataset);
}

async function sliceOf(
  flags: SliceFlags,
  warn: (message: string) => void,
  open: (config: UniverseConfig) => Dataset | Promise<Dataset>,
): Promise<OpenSlice> {
  const config = readConfig(flags.config);
  const universeConfig = onlyUniverse(config, flags);
  const dataset = await open(universeConfig);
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
