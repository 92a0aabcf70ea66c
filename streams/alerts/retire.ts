import { firmNamed, type Market } from '../market/market.ts';
import type { Alert, Ending } from '../messages/alerts.ts';
import type { Rule } from '../messages/rules.ts';
import { cutShort } from './episodes.ts';
import type { Plan } from './plan.ts';
import { shapeOf } from './rule.ts';
import type { AlertState, Stamp } from './state.ts';

/**
 * Drops the watches of firms that have left, and of what the plan no longer has, closing their
 * alerts. A rule whose levels or times alone differ from `before` keeps its alerts.
 */
export function retire(
  state: AlertState,
  plan: Plan,
  before: readonly Rule[],
  market: Market,
  stamp: Stamp | undefined,
): Alert[] {
  const alerts: Alert[] = [];
  for (const [name, watches] of state.watches) {
    const [was, is] = [before, plan.rules].map((rules) => rules.find((rule) => rule.name === name));
    const isEdited = was !== is && JSON.stringify(was) !== JSON.stringify(is);
    const isAnother = isEdited && was && is && !isAlike(was, is);
    const active = plan.active.find(({ rule }) => rule === is);
    const endingOf = (subject: string): Ending | undefined => {
      if (!is) return 'rule_removed';
      if (hasLeft(market, subject)) return 'exit';
      if (!isAnother && active?.subjects.has(subject)) return undefined;
      return isEdited ? 'rule_changed' : 'not_measured';
    };
    for (const [subject, watch] of watches) {
      const ending = endingOf(subject);
      if (isEdited) watch.turned = undefined;
      if (!ending) continue;
      if (watch.firing && stamp) alerts.push(cutShort(state, watch.firing, ending, market, stamp));
      watches.delete(subject);
      state.edition += 1;
    }
    if (!is) state.watches.delete(name);
  }
  return alerts;
}

export function hasLeft(market: Market, subject: string): boolean {
  if (subject.includes('/')) return subject.split('/').some((id) => hasLeft(market, id));
  return firmNamed(market, subject)?.exited ?? false;
}

function isAlike(a: Rule, b: Rule): boolean {
  return a.severity === b.severity && shapeOf(a) === shapeOf(b);
}
