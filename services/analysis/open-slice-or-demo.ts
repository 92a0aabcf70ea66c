import { existsSync } from 'node:fs';
import { readConfig } from '../config/config.ts';
import { onlyUniverse, type OpenSlice, openSlice, type SliceFlags } from '../config/open-slice.ts';
import { DatasetSlice } from '../data/datasets/slice.ts';
import { DEMO_ID, demoDataset } from '../data/demo/demo-dataset.ts';
import { buildUniverse } from '../data/universe/build-universe.ts';
import { warn as warnOnTerminal } from '../platform/terminal/status.ts';

/** `demo` is the built-in dataset, unless a file has that name. */
export async function openSliceOrDemo(
  source: string,
  flags: SliceFlags,
  warn = warnOnTerminal,
): Promise<Omit<OpenSlice, 'config'>> {
  if (source !== DEMO_ID || existsSync(source)) return openSlice(source, flags, warn);
  const universeConfig = onlyUniverse(readConfig(flags.config), flags);
  const { dataset } = demoDataset();
  const universe = buildUniverse({ dataset, config: universeConfig, live: false, warn });
  return { slice: new DatasetSlice(dataset, universe, flags), universeConfig };
}
