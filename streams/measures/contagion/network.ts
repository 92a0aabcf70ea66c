import { GRANGER_FAILURES, grangerTest, holmAdjusted } from '../../../models/contagion/granger.ts';
import type { Edge } from '../../messages/rest/models.ts';
import type { Settings } from '../settings.ts';

/** One week's value of each series, by its name: a group's subject, or a state variable's name. */
export type Week = Map<string, number>;

export interface Link {
  from: string;
  to: string;
}

/** Every ordered pair, but for a sector and a region: those share firms, and so move together. */
export function linksAmong(groups: readonly string[], outside: readonly string[]): Link[] {
  const kindOf = (node: string): string => (groups.includes(node) ? node.split(':')[0] : '');
  const nodes = [...groups, ...outside];
  return nodes.flatMap((from) =>
    nodes
      .filter((to) => to !== from && (kindOf(from) === kindOf(to) || !kindOf(from) || !kindOf(to)))
      .map((to) => ({ from, to })),
  );
}

export function testLinks(
  weeks: readonly Week[],
  links: readonly Link[],
  { controls, leastWeeks, mostLags }: Settings['contagion'],
): Edge[] {
  const tested = links.map((link) => {
    const others = controls.filter((name) => name !== link.from && name !== link.to);
    const valuesIn = (week: Week): number[] => [
      ...[link.from, link.to].map((node) => Math.log(week.get(node) ?? NaN)),
      ...others.map((name) => week.get(name) ?? NaN),
    ];
    // Lags need an unbroken run of weeks, so the sample starts after the last gap.
    const rows = weeks.map(valuesIn);
    const whole = rows.slice(rows.findLastIndex((row) => !row.every(Number.isFinite)) + 1);
    if (whole.length < leastWeeks) return undefined;
    const [cause, effect, ...rest] = whole[0].map((_, column) => whole.map((row) => row[column]));
    return grangerTest(cause, effect, rest, mostLags);
  });
  const adjusted = holmAdjusted(
    tested.flatMap((test) => (typeof test === 'object' ? test.pValue : [])),
  );
  return tested.map((test, index): Edge => {
    const link = links[index];
    if (test === undefined) return { ...link, status: 'warming_up' };
    if (typeof test === 'string')
      return { ...link, status: 'failed_fit', failure: GRANGER_FAILURES[test] };
    return { ...link, ...test, adjustedPValue: adjusted.shift() ?? NaN };
  });
}
