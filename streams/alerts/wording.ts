import { firmNamed, type Market } from '../market/market.ts';
import { sessionsSince } from '../market/today.ts';
import { CATALOGUE, type MeasureName } from '../measures/catalogue.ts';
import { firstGapText } from '../measures/feed/downtime.ts';
import { failuresText } from '../measures/feed/failures.ts';
import type { Explanation, Move, Resolution } from '../messages/alerts.ts';
import type { Check, Condition, Rule, Span } from '../messages/rules.ts';
import { isAbsent } from '../messages/statuses.ts';
import { SYSTEM } from '../messages/universe.ts';
import { amount, digits, spanText } from './amount-text.ts';
import { levelsOf, type RuleContext, unitOf, valueOf } from './judge.ts';
import { largestFalls } from './sources.ts';
import { isAggregate } from './subjects.ts';

const ENDINGS: Record<Resolution, string> = {
  cleared: 'a correction has shown that there is no breach',
  exit: 'the firm has left the universe',
  rule_removed: 'its rule was removed',
  rule_changed: 'its rule was changed, and no longer finds a breach there',
  not_measured: 'the universe no longer has that reading',
};

/** Such as: PSD of the system is 4.31%, at or above 4%; the rise since 2008-09-12 is led by AIG. */
export function sentence(
  checks: readonly Check[],
  subject: string,
  context: RuleContext,
  { isFiring, explanation }: { isFiring: boolean; explanation: Explanation },
): string {
  const clauses = checks
    .map((check) => clause(check, subject, context, isFiring))
    .map((text, place) => (place > 0 ? text.replace(/^The /, 'the ') : text));
  const [{ measure, subject: whose = subject }] = checks;
  const cause = isAggregate(whose)
    ? firmsText(explanation) || (isFiring ? fallsText(context.market, measure, whose) : '')
    : '';
  return `${clauses.join(', and ')}${cause}.`;
}

export function closingSentence(
  rule: string,
  subject: string,
  market: Market,
  resolution: Resolution,
): string {
  return `The alert ${rule} for ${nameOf(subject, market)} is closed: ${ENDINGS[resolution]}.`;
}

/** A rule's condition and timing in words. */
export function describe(rule: Rule): string {
  const lasting = (span: Span): string => (isInstant(span) ? '' : ` for ${spanText(span)}`);
  const [firing, clearing] = [true, false].map((is) => conditionText(rule.condition, is));
  const phase = rule.phases.length > 1 ? '' : `, on ${rule.phases[0]} readings only`;
  return `Fires when ${firing}${lasting(rule.for)}${phase}. Clears when ${clearing}${lasting(rule.clearFor)}.`;
}

function conditionText(condition: Condition, isFiring: boolean): string {
  if ('parts' in condition) {
    const parts = condition.parts.map((part) =>
      'parts' in part ? `(${conditionText(part, isFiring)})` : conditionText(part, isFiring),
    );
    return parts.join((condition.kind === 'all') === isFiring ? ' and ' : ' or ');
  }
  const { measure, subject } = condition;
  const level = isFiring ? condition.level : condition.clearLevel;
  const name = subject ? `${measure} of ${subject}` : measure;
  const side = sideText(condition, isFiring);
  if (condition.kind === 'percentile') return `${name} is ${side} ${rankText(condition, level)}`;
  if (condition.kind === 'corridor') {
    const bound = boundOf(condition);
    if (level === 0) return `${name} is ${isFiring ? 'at' : 'off'} ${bound}`;
    const distance = distanceText(level);
    return `${name} is ${isFiring ? `within ${distance} of` : `over ${distance} from`} ${bound}`;
  }
  const what =
    condition.kind === 'change' ? `the change in ${name} over ${spanText(condition.over)}` : name;
  return `${what} is ${side} ${amount(level, unitOf(condition), '', isDifference(condition))}`;
}

function clause(check: Check, subject: string, context: RuleContext, isFiring: boolean): string {
  const { market } = context;
  const { label, scopes, wording } = CATALOGUE[check.measure];
  const whose = check.subject ?? subject;
  const name =
    scopes.length === 1 && whose === SYSTEM ? label : `${label} of ${nameOf(whose, market)}`;
  const text = (number: number): string =>
    amount(number, unitOf(check), market.universe.moneyUnit, isDifference(check));
  const value = valueOf(check, subject, context);
  if (isAbsent(value)) return `${name} is not known`;
  const { threshold, clearLevel } = levelsOf(check, subject, context);
  const level = isFiring ? threshold : clearLevel;
  const side = `${isFiring ? '' : 'back '}${sideText(check, isFiring)} ${text(level)}`;
  if (check.kind === 'change') {
    const move =
      value === 0 ? 'unchanged' : `${value < 0 ? 'down' : 'up'} ${text(Math.abs(value))}`;
    const isOutward = check.direction === 'above' ? level > 0 : level < 0;
    const size = `a ${level < 0 ? 'fall' : 'rise'} of ${text(Math.abs(level))} or more`;
    const verdict = isOutward ? `${isFiring ? '' : 'no longer '}${size}` : `a change ${side}`;
    const price = check.measure === 'price' ? market.instruments.get(whose)?.price : undefined;
    const span =
      'ms' in check.over ? check.over : { closes: sessionsSince(market, check.over.closes, price) };
    return `${name} is ${move} over ${spanText(span)}, ${verdict}`;
  }
  if (check.kind === 'corridor' && isFiring) {
    const edge = levelsOf({ ...check, level: 0 }, subject, context).threshold;
    const bound = `${boundOf(check)} of ${text(edge)}`;
    if (value === edge) return `${name} has reached ${bound}`;
    const isBeyond = check.direction === 'above' ? value > edge : value < edge;
    const place = isBeyond ? 'beyond' : `within ${distanceText(check.level)} of`;
    return `${name} is ${text(value)}, ${place} ${bound}`;
  }
  const rank = isFiring ? check.level : check.clearLevel;
  const note = check.kind === 'percentile' ? ` (${rankText(check, rank)})` : '';
  const template = typeof wording === 'string' ? wording : wording?.[value];
  const words: Record<string, string> = {
    subject: nameOf(whose, market),
    value: text(value),
    side: side + note,
    firstGap: firstGapText(market),
    ...failuresText(market),
  };
  return (
    template?.replace(/\{(\w+)\}/g, (_, key: string) => words[key]) ??
    `${name} is ${words.value}, ${words.side}`
  );
}

/** With no earlier close to measure a move from, it names the firms behind the level. */
function firmsText({ move, largestParts }: Explanation): string {
  if (move) return causeOf(move);
  return largestParts.length > 0
    ? `; ${firstFew(largestParts)} add${largestParts.length > 1 ? '' : 's'} most to it`
    : '';
}

/** A rank has no parts, so this names the day's largest falls. */
function fallsText(market: Market, measure: MeasureName, subject: string): string {
  if (CATALOGUE[measure].total !== 'rank') return '';
  const falls = largestFalls(market, subject).slice(0, 3);
  const named = falls.map(({ firm, fall }) => ({ firm: `${firm} (${(100 * fall).toFixed(1)}%)` }));
  return falls.length > 0 ? `; ${firstFew(named)} fell most on the day` : '';
}

function causeOf({ since, change, market, membership, balanceSheet, contributors }: Move): string {
  if (contributors.length === 0) return '';
  const [byMarket, byMembers, bySheets] = [market, membership, balanceSheet].map((x) => x / change);
  const other = byMembers > bySheets ? 'a change of membership' : 'new balance sheets';
  const mostly = byMarket < Math.max(byMembers, bySheets) ? `, mostly through ${other}` : '';
  return `; the ${change > 0 ? 'rise' : 'fall'} since ${since} is led by ${firstFew(contributors)}${mostly}`;
}

function firstFew(parts: readonly { firm: string }[]): string {
  const firms = parts.slice(0, 3).map(({ firm }) => firm);
  return [firms.slice(0, -1).join(', '), firms.at(-1)].filter(Boolean).join(' and ');
}

function boundOf({ direction }: Check): string {
  return direction === 'above' ? 'its cap' : 'its floor';
}

function distanceText(distance: number): string {
  return amount(distance, 'percent', '', true);
}

function sideText({ kind, direction }: Check, isFiring: boolean): string {
  const side = (direction === 'above') === isFiring ? 'above' : 'below';
  return isFiring === (kind !== 'percentile') ? `at or ${side}` : side;
}

function rankText({ closes }: { closes: number }, rank: number): string {
  return `percentile ${digits(rank * 100)} of its last ${closes} closes`;
}

function nameOf(subject: string, market: Market): string {
  if (subject === SYSTEM) return 'the system';
  const name = firmNamed(market, subject)?.name ?? subject;
  return name === subject ? subject : `${name} (${subject})`;
}

function isDifference(check: Check): boolean {
  return check.kind === 'change' && !check.isRelative;
}

function isInstant(span: Span): boolean {
  return 'ms' in span && span.ms === 0;
}
