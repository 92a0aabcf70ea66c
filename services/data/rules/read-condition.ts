import { scopeOf } from '../../../streams/alerts/subjects.ts';
import { CATALOGUE, isMeasure, type MeasureName } from '../../../streams/measures/catalogue.ts';
import type { Check, Condition, Span } from '../../../streams/messages/rules.ts';
import { shown } from '../../../streams/schema/explain.ts';
import { durationMs } from '../../platform/config/duration.ts';
import { CHECK_KEYS, type Refuse, refuseUnder, type WrittenCondition } from './rules-schema.ts';

const MOST_CLOSES = 1_500;
const MOST_MS = 24 * 3_600_000;
/** The closes that a percentile needs, unless its window is shorter. */
const LEAST_CLOSES = 60;

export function readCondition(written: WrittenCondition, refuse: Refuse): Condition {
  const kind = atMostOne(written, ['measure', 'all', 'any'], refuse);
  if (kind === undefined) return refuse([], 'lacks measure, all or any');
  if (kind === 'measure') return readCheck(written, refuse);
  const stray = [...CHECK_KEYS, 'subject'].find((key) => key in written);
  if (stray) refuse([stray], `cannot stand beside ${kind}. Move it into one of the parts`);
  const parts = (written[kind] ?? []).map((part, index) =>
    readCondition(part, refuseUnder(refuse, kind, String(index))),
  );
  return { kind, parts };
}

/** `90s`, `10m` and `2h` are event time; `5d` is five closes. */
export function readSpan(written: string | number, refuse: Refuse): Span {
  const text = String(written);
  const closes = /^\d+d$/.test(text) ? parseInt(text) : undefined;
  if (text === '0' || closes === 0) return { ms: 0 };
  if (closes !== undefined && closes <= MOST_CLOSES) return { closes };
  const ms = text.includes('d') ? NaN : durationMs(text);
  if (ms <= MOST_MS) return { ms };
  return refuse(
    [],
    `is ${shown(written)}, but must be a time up to 24h, such as 30s, 10m or 2h, ` +
      `or trading days up to ${MOST_CLOSES}d, such as 5d`,
  );
}

export function checkScope(measure: MeasureName, subject: string, refuse: Refuse): void {
  const { scopes } = CATALOGUE[measure];
  if (scopes.includes(scopeOf(subject))) return;
  refuse([], `has ${shown(subject)}, but ${measure} is measured only by ${scopes.join(', ')}`);
}

function readCheck(written: WrittenCondition, refuse: Refuse): Check {
  const { measure = '', subject } = written;
  if (!isMeasure(measure)) {
    return refuse(['measure'], `is ${shown(measure)}, but must be in \`tailwatch measures\``);
  }
  if (subject !== undefined) checkScope(measure, subject, refuseUnder(refuse, 'subject'));
  if (/^(firms(:|$)|groups$|market$)/.test(subject ?? '')) {
    refuse(['subject'], 'must be one subject, by its id. Sets belong in the rule’s subjects');
  }
  const bound = atMostOne(written, ['above', 'below', 'at'], refuse);
  const over = atMostOne(written, ['at', 'change', 'relativeChange', 'percentile'], refuse);
  if (bound === undefined) return refuse([], 'lacks above, below or at');
  if (bound !== 'at' && 'within' in written) refuse(['within'], 'needs at: floor or at: cap');
  if (over !== 'percentile' && 'least' in written) refuse(['least'], 'needs percentile');

  const level = bound === 'at' ? (written.within ?? 0) : (written[bound] ?? 0);
  const { clear: clearLevel = level } = written;
  const direction = bound === 'at' ? (written.at === 'cap' ? 'above' : 'below') : bound;
  if (bound === 'above' ? clearLevel > level : clearLevel < level) {
    const side = bound === 'above' ? 'at most' : 'at least';
    refuse(['clear'], `is ${clearLevel}, but must be ${side} ${level}, where the rule fires`);
  }
  const check = { measure, ...(subject ? { subject } : {}), direction, level, clearLevel } as const;
  if (over === undefined) return { ...check, kind: 'level' };
  if (over === 'at') {
    if (measure.startsWith('symmetric_adjustment')) return { ...check, kind: 'corridor' };
    return refuse(['at'], `is for the symmetric adjustment. Give ${measure} above or below`);
  }
  const span = readSpan(written[over] ?? '', refuseUnder(refuse, over));
  if ('ms' in span && span.ms === 0) refuse([over], 'must be longer than nothing');
  if (over !== 'percentile') {
    const isRelative = over === 'relativeChange';
    return { ...check, kind: 'change', over: span, isRelative };
  }
  if ('ms' in span || span.closes < 2) return refuse([over], 'must be 2d or more, such as 250d');
  if (level > 1 || level < 0) refuse([bound], 'must be a rank from 0 to 1, such as 0.99');
  if (clearLevel > 1 || clearLevel < 0) refuse(['clear'], 'must be a rank from 0 to 1');
  const { least = Math.min(span.closes, LEAST_CLOSES) } = written;
  if (least > span.closes) refuse(['least'], `must be at most the window's ${span.closes} closes`);
  return { ...check, kind: 'percentile', closes: span.closes, least };
}

function atMostOne<Key extends keyof WrittenCondition>(
  written: WrittenCondition,
  keys: Key[],
  refuse: Refuse,
): Key | undefined {
  const given = keys.filter((key) => key in written);
  if (given.length > 1) refuse([given[1]], `cannot stand beside ${given[0]}. Keep one of them`);
  return given.at(0);
}
