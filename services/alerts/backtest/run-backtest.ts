import { SHARED_OUT_BY } from '../../../streams/alerts/contributions.ts';
import { measuresOf } from '../../../streams/alerts/rule.ts';
import { readConfig } from '../../config/config.ts';
import { warn } from '../../output/terminal.ts';
import { onlyUniverse, openStudy, type StudyFlags } from '../../study/open-study.ts';
import { readRules, remarksOn } from '../rules-file.ts';
import { backtest } from './backtest.ts';
import { reportText } from './report-text.ts';

export interface BacktestFlags extends StudyFlags {
  json?: boolean;
}

export async function runBacktest(source: string, flags: BacktestFlags): Promise<void> {
  const rules = readRules(onlyUniverse(readConfig(flags.config), flags).rules);
  const watched = rules.flatMap(measuresOf);
  // Only what the rules need is computed. Any dataset allows `price`, so the list is never empty.
  const needed = ['price', ...watched, ...watched.flatMap((name) => SHARED_OUT_BY.get(name) ?? [])];
  const { study } = await openStudy(source, { ...flags, measures: flags.measures ?? needed });
  for (const remark of remarksOn(rules, study.universe)) warn(remark);
  const result = backtest(study, rules);
  process.stdout.write(flags.json ? `${JSON.stringify(result, null, 2)}\n` : reportText(result));
}
