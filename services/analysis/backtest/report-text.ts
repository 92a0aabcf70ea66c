import { printable } from '../../platform/terminal/names.ts';
import { aligned } from '../../platform/terminal/text-table.ts';
import type { Backtest } from './backtest.ts';
import type { CrisisScore, RuleScore } from './score.ts';

const OUTCOMES: Record<CrisisScore['outcome'], string> = {
  caught: 'fired',
  carried_over: 'still on',
  missed: 'missed',
  not_measured: 'no data',
};

export function reportText({
  universe,
  simulated,
  from,
  to,
  days,
  rules,
  untried,
}: Backtest): string {
  const label = simulated ? ' (simulated)' : '';
  return [
    `${universe}${label}, ${from} to ${to}: ${days} trading days, closes only\n`,
    aligned(
      ['Rule', 'Episodes', 'A year', 'Days firing', 'Time firing', 'Outside crises'],
      rules.map(summaryRow),
    ),
    crisisText(rules),
    ...rules.filter(({ episodes }) => episodes.length > 0).map(episodesText),
    untried.map(({ rule, reason }) => `Not tried: ${rule}, because ${reason}.\n`).join(''),
  ]
    .filter(Boolean)
    .join('\n');
}

function summaryRow(score: RuleScore): string[] {
  const { rule, episodes, alertsPerYear, firingDays, firingShare, outsideCrises } = score;
  const share = firingShare === null ? 'no data' : `${(100 * firingShare).toFixed(1)}%`;
  const cells = [episodes.length, alertsPerYear?.toFixed(2), firingDays, share, outsideCrises];
  return [rule, ...cells.map((cell) => String(cell ?? '-'))];
}

function crisisText(rules: readonly RuleScore[]): string {
  const crises = rules.at(0)?.crises ?? [];
  if (crises.length === 0) return 'The dataset names no crisis in this range.\n';
  const key = crises.map(
    ({ name, from, to }, index) => `  ${index + 1}. ${printable(name)}, ${from} to ${to}\n`,
  );
  const table = aligned(
    ['Rule', ...crises.map((_, index) => `Crisis ${index + 1}`)],
    rules.map((score) => [score.rule, ...score.crises.map(leadText)]),
  );
  return `Lead or lag on each crisis's start, in trading days\n${key.join('')}\n${table}`;
}

function leadText({ outcome, leadDays }: CrisisScore): string {
  if (leadDays === null) return OUTCOMES[outcome];
  return leadDays === 0 ? 'same day' : `${leadDays > 0 ? 'lead' : 'lag'} ${Math.abs(leadDays)}`;
}

function episodesText({ rule, severity, episodes, outsideCrises }: RuleScore): string {
  const rows = episodes.map(({ subject, fired, resolved, resolution, days, crises }) => [
    subject,
    fired,
    resolved ?? 'open',
    String(days),
    resolution ?? '',
    outsideCrises !== null && crises.length === 0 ? 'outside' : '',
  ]);
  const heads = ['Subject', 'Fired', 'Resolved', 'Days', 'Ended by', 'Crises'];
  return `${rule} (${severity})\n${aligned(heads, rows)}`;
}
