import { printable } from '../../../platform/terminal/names.ts';
import { aligned } from '../../../platform/terminal/text-table.ts';
import type { Backtest } from './backtest.ts';
import { CATCHING_DAYS, type DatedScore } from './dated-episodes.ts';
import type { CrisisScore, RuleScore } from './score.ts';

const OUTCOMES: Record<CrisisScore['outcome'], string> = {
  caught: 'fired',
  carried_over: 'still on',
  missed: 'missed',
  not_measured: 'no data',
};
const MARKS: Record<DatedScore['outcome'], string> = {
  caught: 'yes',
  missed: 'no',
  not_measured: '-',
};

export function reportText(backtest: Backtest): string {
  const { universe, simulated, from, to, days, rules, together, naive, untried } = backtest;
  const compared = [...rules, together, naive].filter((score) => score !== undefined);
  const label = simulated ? ' (simulated)' : '';
  return [
    `${universe}${label}, ${from} to ${to}: ${days} trading days, closes only\n`,
    aligned(
      ['Rule', 'Episodes', 'A year', 'Days firing', 'Time firing', 'Outside crises'],
      compared.map(summaryRow),
    ),
    datedText(compared),
    crisisText(compared),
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

function datedText(rules: readonly RuleScore[]): string {
  const episodes = rules.at(0)?.dated ?? [];
  if (episodes.length === 0) return '';
  const key = episodes.map(
    ({ date, name }, index) => `  ${index + 1}. ${date}, ${printable(name)}\n`,
  );
  const rowOf = ({ rule, dated }: RuleScore): string[] => {
    const tried = dated.filter(({ outcome }) => outcome !== 'not_measured');
    const caught = `${tried.filter(({ firing }) => firing).length} of ${tried.length}`;
    return [rule, caught, ...dated.map(({ outcome }) => MARKS[outcome])];
  };
  const table = aligned(
    ['Rule', 'Caught', ...episodes.map((_, index) => String(index + 1))],
    rules.map(rowOf),
  );
  const { before, after } = CATCHING_DAYS;
  return `Episodes caught: the rule was firing on some day from ${before} trading days before to ${after} after\n${key.join('')}\n${table}`;
}

function crisisText(rules: readonly RuleScore[]): string {
  const { crises = [], dated = [] } = rules.at(0) ?? {};
  if (crises.length === 0)
    return dated.length > 0 ? '' : 'The dataset names no crisis in this range.\n';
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
