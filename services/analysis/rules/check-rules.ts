import { whyInert } from '../../../streams/alerts/subjects.ts';
import { describe } from '../../../streams/alerts/wording.ts';
import { readConfig } from '../../config/config.ts';
import { openSlice } from '../../config/open-slice.ts';
import { DEFAULT_RULES, readRules, remarksOn } from '../../data/rules/rules-file.ts';
import { warn } from '../../platform/terminal/status.ts';

export interface CheckFlags {
  config?: string;
  dataset?: string;
}

/** Prints each rule in words. A fault throws, with its line. */
export async function checkRules(file: string | undefined, flags: CheckFlags): Promise<void> {
  const { config, dataset } = flags;
  const configured = readConfig(config).universes.map(({ rules = DEFAULT_RULES }) => rules);
  const paths = [...new Set(file === undefined ? configured : [file])];
  const files = paths.map((path) => ({ path, rules: readRules(path) }));
  const opened = dataset === undefined ? undefined : await openSlice(dataset, { config });
  const universe = opened?.slice.universe;
  for (const { path, rules } of files) {
    for (const rule of rules) {
      const inert = universe && whyInert(rule, universe);
      const except = rule.except.length > 0 ? ` except ${rule.except.join(', ')}` : '';
      console.log(`${rule.name} (${rule.severity}), on ${rule.subjects.join(', ')}${except}`);
      console.log(`  ${describe(rule)}${inert ? `\n  Inert here: ${inert}.` : ''}`);
    }
    for (const remark of universe ? remarksOn(rules, universe) : []) warn(remark);
    console.log(`${path} is valid: ${rules.length} ${rules.length === 1 ? 'rule' : 'rules'}.`);
  }
}
