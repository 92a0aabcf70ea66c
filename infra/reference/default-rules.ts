import { DATA_RULES, DEFAULT_RULES, readRules } from '../../services/data/rules/rules-file.ts';
import { describe } from '../../streams/alerts/wording.ts';
import type { Rule } from '../../streams/messages/rules.ts';
import { bullets, code, type Page } from './markdown.ts';

export const defaultRulesPage: Page = {
  path: 'docs/reference/default-rules.md',
  title: 'Default rules',
  source: '`defaults/rules.yaml` and `defaults/data-rules.yaml`',
  blocks() {
    const dataRules = readRules(DATA_RULES);
    const marketRules = readRules(DEFAULT_RULES).filter(
      ({ name }) => !dataRules.some((rule) => rule.name === name),
    );
    return [
      'These are the [rules](../glossary.md#rule) that come with Tailwatch, in the words of `tailwatch rules check`. A rule whose [measure](measures.md) is not computed never fires. To change them or write your own, see [alerts](../alerts.md) and the [rules reference](rules.md).',
      '## Market rules',
      'These apply unless you give a rules file of your own. With `defaults: true`, your file keeps them too. Their systemic levels were picked with hindsight, so backtest them on your own data. They are written in [`rules.yaml`](../../defaults/rules.yaml).',
      bullets(marketRules.map(itemOf)),
      '## Data rules',
      'These say when the monitor cannot see the market, or cannot reach you. A live run has them whatever its rules file, though a rule of the same name there replaces one. The [runbook](../runbook.md) says what to do about each. They are written in [`data-rules.yaml`](../../defaults/data-rules.yaml).',
      bullets(dataRules.map(itemOf)),
    ];
  },
};

function itemOf(rule: Rule): string {
  const { name, severity, subjects, holdsBack } = rule;
  const held = holdsBack.length > 0 ? ` Holds back ${holdsBack.map(code).join(' and ')}.` : '';
  return `**${code(name)}** (${severity}, on ${subjects.join(' and ')}). ${describe(rule)}${held}`;
}
