import type { Market } from '../market/market.ts';
import { CATALOGUE } from '../measures/catalogue.ts';
import type { Alert, Resolution } from '../messages/alerts.ts';
import { FORMAT_VERSION } from '../messages/fields.ts';
import type { Check, Condition, Rule } from '../messages/rules.ts';
import { isAbsent } from '../messages/statuses.ts';
import { explain, NO_EXPLANATION } from './explain.ts';
import { judge, levelsOf, type RuleContext, testOf, unitOf, valueOf } from './judge.ts';
import { checksOf } from './rule.ts';
import type { Snapshot } from './snapshot.ts';
import type { AlertState, Episode, Stamp, Watch } from './state.ts';
import { closingSentence, sentence } from './wording.ts';

/** A scene in which alerts may be raised. */
export interface AlertContext extends RuleContext {
  stamp: Stamp;
  /** Taken only if an alert needs it. */
  snapshot: () => Snapshot;
}

type Finding = Omit<
  Alert,
  keyof Stamp | 'type' | 'version' | 'id' | 'group' | 'cursor' | 'seq' | 'link' | 'status'
>;

/** Opens the watch's episode, or ends the one that it has, and returns the alert that says so. */
export function flip(
  state: AlertState,
  rule: Rule,
  subject: string,
  watch: Watch,
  context: AlertContext,
): Alert {
  const { firing, turned } = watch;
  const { stamp, market } = context;
  const checks = decisive(rule.condition, subject, context, firing);
  const [check] = checks;
  const value = valueOf(check, subject, context);
  const snapshots = { before: turned?.before, after: context.snapshot() };
  const explanation = explain(check.measure, check.subject ?? subject, context, snapshots);
  const alert = issue(state, stamp, {
    episode: firing?.alert.episode ?? newEpisode(state, stamp, rule.name, subject),
    rule: rule.name,
    measure: check.measure,
    subject,
    resolution: firing ? 'cleared' : null,
    severity: firing?.alert.severity ?? rule.severity,
    summary: sentence(checks, subject, context, { isFiring: !firing, explanation }),
    test: testOf(check),
    direction: check.direction,
    value: isAbsent(value) ? (firing?.alert.value ?? 0) : value,
    ...levelsOf(check, subject, context),
    unit: unitOf(check),
    firedAt: firing?.alert.time ?? stamp.time,
    heldBackBy: null,
    silencedBy: null,
    explanation,
  });
  watch.firing = firing ? undefined : { alert, closes: market.closes };
  watch.turned = undefined;
  return alert;
}

/** Ends an episode whose reading has not come back. It keeps the value that it fired at. */
export function cutShort(
  state: AlertState,
  { alert }: Episode,
  resolution: Resolution,
  market: Market,
  stamp: Stamp,
): Alert {
  const summary = closingSentence(alert.rule, alert.subject, market, resolution);
  const { late, ...fired } = alert;
  return issue(state, stamp, { ...fired, resolution, summary, explanation: NO_EXPLANATION });
}

/** Makes an alert that a revision came to one of this state's, in a new episode unless one is given. */
export function reissue(
  state: AlertState,
  alert: Alert,
  episode = newEpisode(state, alert, alert.rule, alert.subject),
): Alert {
  const own = { ...(alert.phase === 'close' ? asLate(alert) : alert), episode };
  return issue(state, own, own);
}

export function asLate(alert: Alert): Alert {
  return { ...alert, late: true, summary: `Told late, of ${alert.date}: ${alert.summary}` };
}

function issue(state: AlertState, stamp: Stamp, finding: Finding): Alert {
  const status = finding.resolution ? 'resolved' : 'firing';
  const id = `${finding.episode}/${status}`;

  const [universe, alert] = [stamp.universe, id].map(queryValue);
  state.edition += 1;
  const head = { type: 'alert', version: FORMAT_VERSION, id, status } as const;
  return {
    ...head,
    ...finding,
    ...stamp,
    ...(CATALOGUE[finding.measure].data ? { data: true } : {}),
    id,
    status,
    group: `${stamp.universe}/${finding.rule}/${stamp.date}`,
    // The event's alerts are numbered once they are in order.
    cursor: '',
    seq: 0,
    link: `/#/alerts?universe=${universe}&alert=${alert}&at=${stamp.time}`,
  };
}

/** The ordinal keeps apart episodes that start in the same millisecond. */
function newEpisode(state: AlertState, stamp: Stamp, rule: string, subject: string): string {
  const key = `${rule}/${subject}`;
  const ordinal = (state.episodes.get(key) ?? 0) + 1;
  state.episodes.set(key, ordinal);
  return `${stamp.universe}/${key}/${stamp.time}/${ordinal}`;
}

/** The checks that made the condition turn. */
function decisive(
  condition: Condition,
  subject: string,
  context: RuleContext,
  firing?: Episode,
): Check[] {
  if (!('parts' in condition)) return [condition];
  const checks = condition.parts
    .filter((part) => judge(part, subject, context, firing) === !firing)
    .flatMap((part) => decisive(part, subject, context, firing));
  return checks.length > 0 ? checks : checksOf(condition);
}

/** Half a surrogate pair in a firm's id would make `encodeURIComponent` throw. */
function queryValue(text: string): string {
  return encodeURIComponent(text.replace(/\p{Surrogate}/gu, '\uFFFD'));
}
