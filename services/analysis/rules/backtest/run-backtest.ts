import { readConfig } from '../../../config/config.ts';
import { onlyUniverse, openSlice, type SliceFlags } from '../../../config/open-slice.ts';
import { readRules, remarksOn } from '../../../data/rules/rules-file.ts';
import { warn } from '../../../platform/terminal/status.ts';
import { measuresFor } from '../../closes.ts';
import { backtest, NAIVE_RULE } from './backtest.ts';
import { readEpisodes } from './dated-episodes.ts';
import { reportText } from './report-text.ts';

export interface BacktestFlags extends SliceFlags {
  json?: boolean;
  episodes?: string;
}

export async function runBacktest(source: string, flags: BacktestFlags): Promise<void> {
  const rules = readRules(onlyUniverse(readConfig(flags.config), flags).rules);
  const dated =
    flags.episodes === undefined
      ? undefined
      : await readEpisodes(flags.episodes, { dateOrder: flags.dateOrder });
  // Only what the rules need is computed. Any dataset allows `price`, so the list is never empty.
  const needed = ['price', ...measuresFor([...rules, ...(dated ? [NAIVE_RULE] : [])])];
  const { slice } = await openSlice(source, { ...flags, measures: flags.measures ?? needed });
  for (const remark of remarksOn(rules, slice.universe)) warn(remark);
  const result = backtest(slice, rules, dated);
  process.stdout.write(flags.json ? `${JSON.stringify(result, null, 2)}\n` : reportText(result));
}
