import { checksOf, measuresOf } from '../../../streams/alerts/rule.ts';
import { defaultSubjects, unknownSubjects, whyInert } from '../../../streams/alerts/subjects.ts';
import { CATALOGUE } from '../../../streams/measures/catalogue.ts';
import type { Rule } from '../../../streams/messages/rules.ts';
import type { Universe } from '../../../streams/messages/universe.ts';
import { shown } from '../../../streams/schema/explain.ts';
import { readYaml } from '../../platform/config/yaml-file.ts';
import { packageFile } from '../../platform/package-files.ts';
import { checkScope, readCondition, readSpan } from './read-condition.ts';
import { type Refuse, refuseUnder, rulesFileSchema, type WrittenRule } from './rules-schema.ts';

export const DEFAULT_RULES = packageFile('defaults/rules.yaml');
export const DATA_RULES = packageFile('defaults/data-rules.yaml');

/**
 * A file's rules, with those that it inherits: for a live run, every data rule is among them.
 * Throws an InputError that names the line of the first fault.
 */
export function readRules(path = DEFAULT_RULES, { live = false } = {}): Rule[] {
  const { value, errorAt } = readYaml(path, rulesFileSchema);
  const refuseIn =
    (index: number): Refuse =>
    (at, cause) => {
      throw errorAt({ path: ['rules', String(index), ...at], cause });
    };
  const hasDefaults = value.defaults === true || path === DEFAULT_RULES;
  const dataRules = path === DATA_RULES ? [] : readRules(DATA_RULES);
  const inherited =
    hasDefaults && path !== DEFAULT_RULES ? readRules(DEFAULT_RULES, { live: true }) : dataRules;
  const names = value.rules.map(({ name }) => name);
  const own = value.rules.map((written, index) => {
    const refuse = refuseIn(index);
    if (written.name !== undefined && names.indexOf(written.name) < index)
      refuse(['name'], 'is used twice. Give each rule its own');
    const isBare = Object.keys(written).every((key) => key === 'name' || key === 'enabled');
    if (written.enabled !== false || !isBare) return readRule(written, refuse);
    return (
      inherited.find(({ name }) => name === written.name) ??
      refuse(
        ['name'],
        'is no default rule, so there is nothing to switch off. Check it, and set defaults: true',
      )
    );
  });
  const kept = inherited.filter(({ name }) => !names.includes(name));
  const all = value.defaults ? [...kept, ...own] : [...own, ...kept];
  own.forEach((rule, index) => {
    const stray = rule.holdsBack.find(
      (held) => !all.some(({ name, severity }) => name === held && severity === 'warning'),
    );
    if (stray && value.rules[index].holdsBack)
      refuseIn(index)(['holdsBack'], `has ${shown(stray)}, but no warning has that name`);
  });
  const isInForce = (rule: Rule): boolean =>
    names.includes(rule.name)
      ? value.rules[names.indexOf(rule.name)].enabled !== false
      : live || (hasDefaults && !needsLiveRun(rule));
  const rules = all.filter(isInForce);
  // As the log will give them back, so that the same rules always compare equal.
  return JSON.parse(JSON.stringify(rules)) as Rule[];
}

/** What a user should know of these rules in this universe, a line for each matter. */
export function remarksOn(rules: readonly Rule[], universe: Universe): string[] {
  const told = rules.filter((rule) => !needsLiveRun(rule) || !whyInert(rule, universe));
  const inert = told.filter((rule) => whyInert(rule, universe));
  const remarks = told.flatMap((rule) => {
    const unknown = inert.includes(rule) ? [] : unknownSubjects(rule, universe);
    return unknown.length
      ? `The rule ${rule.name} names unknown subjects: ${unknown.join(', ')}.`
      : [];
  });
  if (inert.length === 0) return remarks;
  const names = inert.map(({ name }) => name).join(', ');
  return [`These rules are inert, for want of their measure or subjects: ${names}.`, ...remarks];
}

function needsLiveRun(rule: Rule): boolean {
  return measuresOf(rule).some((measure) => CATALOGUE[measure].data === 'live');
}

function readRule(written: WrittenRule, refuse: Refuse): Rule {
  const { name, severity = 'warning', phase = 'both' } = written;
  if (name === undefined) return refuse([], 'lacks name');
  if (!/^[\p{L}\p{N}][\p{L}\p{N}_.-]{0,99}$/u.test(name)) {
    refuse(['name'], 'must be up to 100 letters, digits, hyphens, underscores and points');
  }
  if (written.holdsBack && severity !== 'critical')
    refuse(['holdsBack'], 'needs severity: critical');
  const condition = readCondition(written, refuse);
  const subjects = [written.subjects ?? defaultSubjects(condition)].flat();
  for (const { measure } of checksOf(condition).filter((check) => !check.subject)) {
    for (const subject of subjects) {
      checkScope(measure, subject, (_, cause) =>
        written.subjects
          ? refuse(['subjects'], cause)
          : refuse([], `mixes firms’ measures with ${measure}. Give that part a subject`),
      );
    }
  }
  return {
    name,
    severity,
    condition,
    subjects,
    except: [written.except ?? []].flat(),
    phases: phase === 'both' ? ['intraday', 'close'] : [phase],
    for: readSpan(written.for ?? 0, refuseUnder(refuse, 'for')),
    clearFor: readSpan(written.clearFor ?? 0, refuseUnder(refuse, 'clearFor')),
    holdsBack: [written.holdsBack ?? []].flat(),
  };
}
