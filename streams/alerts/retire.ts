import { firmNamed, type Market } from '../market/market.ts';
import type { Alert, Ending } from '../messages/alerts.ts';
import type { Rule } from '../messages/rules.ts';
import { cutShort } from './episodes.ts';
import type { ActiveRule, Plan } from './plan.ts';
import { shapeOf } from './rule.ts';
import { type AlertState, type Stamp, type Watch, watchesOf } from './state.ts';

/**
 * Drops the watches of firms that have left, and of what the plan no longer has, closing their
 * alerts. A rule that differs from `before`, if only in name, keeps those that it still covers.
 */
export function retire(
  state: AlertState,
  plan: Plan,
  before: readonly Rule[],
  market: Market,
  stamp: Stamp | undefined,
): Alert[] {
  const alerts: Alert[] = [];
  for (const [name, watches] of [...state.watches]) {
    const [was, is] = [before, plan.rules].map((rules) => rules.find((rule) => rule.name === name));
    const heirs = [
      ...plan.active.filter(({ rule }) => rule === is),
      ...(was && was !== is ? renamed(was, plan, before) : []),
    ];
    const endingOf = (subject: string): Ending => {
      if (!is) return 'rule_removed';
      if (hasLeft(market, subject)) return 'exit';
      return isSame(was, is) ? 'not_measured' : 'rule_changed';
    };
    for (const [subject, watch] of watches) {
      const heir = heirs.find(
        ({ rule, subjects }) =>
          subjects.has(subject) && (rule === is || !watchesOf(state, rule.name).has(subject)),
      );
      if (heir && !hasLeft(market, subject)) {
        if (was && was !== heir.rule) handOver(state, subject, watch, was, heir.rule);
        continue;
      }
      if (watch.firing && stamp) {
        alerts.push(cutShort(state, watch.firing, endingOf(subject), market, stamp));
      }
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

/** The new rules that watch what this one did, the most like it first. */
function renamed(was: Rule, plan: Plan, before: readonly Rule[]): ActiveRule[] {
  const likeness = ({ rule }: ActiveRule): number =>
    2 * Number(isSame(rule.condition, was.condition)) + Number(rule.severity === was.severity);
  return plan.active
    .filter(({ rule }) => !before.some(({ name }) => name === rule.name))
    .filter(({ rule }) => shapeOf(rule) === shapeOf(was))
    .sort((a, b) => likeness(b) - likeness(a));
}

function handOver(state: AlertState, subject: string, watch: Watch, was: Rule, is: Rule): void {
  const { firing } = watch;
  if (!isSame(was.condition, is.condition)) {
    // One that was clearing had come back by itself.
    if (firing && !watch.turned) firing.isInDoubt = true;
    watch.turned = undefined;
  }
  if (was.name === is.name) return;
  if (firing) firing.alert = { ...firing.alert, rule: is.name };
  watchesOf(state, was.name).delete(subject);
  watchesOf(state, is.name).set(subject, watch);
}

function isSame(a: unknown, b: unknown): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}
