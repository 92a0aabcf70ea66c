import { coverageOf, type Group } from '../../market/groups.ts';
import { isAbsent, type Outcome } from '../../messages/statuses.ts';
import type { MeasureName } from '../catalogue.ts';
import type { Step } from '../step.ts';

/** Means across groups are left out for a kind, such as regions, that has more groups than this. */
const MOST_CROSSED_GROUPS = 50;

/** Calls `visit` for each pair of firms that gets readings of its own. */
export function forListedPairs(
  step: Step,
  visit: (subject: string, first: number, second: number) => void,
): void {
  const firms = step.market.firms.slice(0, step.settings.tails.pairFirms);
  for (let first = 0; first < firms.length; first++) {
    for (let second = first + 1; second < firms.length; second++) {
      visit(`${firms[first].id}/${firms[second].id}`, first, second);
    }
  }
}

/**
 * Publishes the mean over the pairs that have a value: within the system and each group, and
 * across each two sectors and each two regions, as `sector:bank/sector:insurer`.
 */
export function publishPairMeans(
  step: Step,
  measure: MeasureName,
  isCounted: (firm: number) => boolean,
  outcomeOf: (first: number, second: number) => Outcome,
): void {
  const publish = (subject: string, rows: Group, columns: Group): void => {
    let [pairs, count, sum] = [0, 0, 0];
    const partners = columns.members.filter(isCounted);
    for (const first of rows.members.filter(isCounted)) {
      for (const second of partners) {
        if (rows === columns && second <= first) continue;
        pairs += 1;
        const outcome = outcomeOf(Math.min(first, second), Math.max(first, second));
        if (isAbsent(outcome) || !Number.isFinite(outcome)) continue;
        count += 1;
        sum += outcome;
      }
    }
    const members = [...new Set([...rows.members, ...columns.members])];
    const coverage = coverageOf(step.market.firms, { subject, members }, isCounted);
    const mean = count > 0 ? sum / count : pairs > 0 ? 'no_event' : 'no_firms';
    step.publish(measure, subject, mean, { coverage });
  };
  for (const group of step.groups) publish(group.subject, group, group);
  for (const kind of ['sector:', 'region:']) {
    const groups = step.groups.filter(({ subject }) => subject.startsWith(kind));
    if (groups.length > MOST_CROSSED_GROUPS) continue;
    groups.sort((a, b) => (a.subject < b.subject ? -1 : 1));
    groups.forEach((rows, at) => {
      for (const columns of groups.slice(at + 1)) {
        publish(`${rows.subject}/${columns.subject}`, rows, columns);
      }
    });
  }
}
