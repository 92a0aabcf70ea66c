import { expect, it } from 'vitest';
import { readRules, remarksOn } from '../../../../../services/data/rules/rules-file.ts';
import { subjectsOf } from '../../../../../streams/alerts/subjects.ts';
import { testUniverse } from '../../../../support/fold.ts';
import { rulesFrom } from '../../../../support/rules.ts';

// The rule's keys start at line 3.
it.each([
  ['measure: nope; above: 1', 3, 'tailwatch measures'],
  ['measure: psd; abov: 1', 4, 'not a known key'],
  ['measure: psd', 2, 'lacks above, below or at'],
  ['measure: psd; above: 2%', 4, 'must be number'],
  ['measure: psd; above: .nan', 4, 'must be number'],
  ['measure: psd; above: 1; below: 0', 5, 'cannot stand beside above'],
  ['measure: psd; above: 1; clear: 2', 5, 'at most 1'],
  ['measure: psd; above: 1; for: 5', 5, 'such as 30s'],
  ['measure: psd; above: 1; clearFor: 25h', 5, 'up to 24h'],
  ['measure: psd; above: 1; subjects: [firms]', 5, 'measured only by system'],
  ['measure: psd; at: floor', 4, 'is for the symmetric adjustment'],
  ['measure: psd; percentile: 250d; above: 99', 5, 'rank from 0 to 1'],
  ['measure: psd; change: 0d; above: 1', 4, 'longer than nothing'],
  ['measure: psd; above: 1; severity: critical; holdsBack: x', 6, 'no warning has that name'],
  ['all:;   - { measure: pd, above: 1 };   - { measure: pd }', 5, 'lacks above'],
  ['any: [{ measure: pd, above: 1 }, { measure: psd, above: 1 }]', 2, 'Give that part a subject'],
  ['measure: psd; above: 1\n  - { name: r, measure: psd, above: 2 }', 5, 'used twice'],
])('refuses %s at line %i', (keys, line, cause) => {
  const text = `rules:\n  - name: r\n    ${keys.replaceAll('; ', '\n    ')}\n`;
  expect(() => rulesFrom(text)).toThrow(new RegExp(`rules.yaml, line ${line}: .*${cause}`));
});

it('lays a file over the default rules when asked', () => {
  const rules = rulesFrom('defaults: true\nrules: [{ name: firm-pd, measure: pd, above: 0.1 }]');
  expect(rules).toHaveLength(readRules().length);
  expect(rules.at(-1)).toMatchObject({ name: 'firm-pd', condition: { level: 0.1 } });
});

it('expands sets of subjects, and remarks on those that the universe lacks', () => {
  const firms = [
    { id: 'A', sector: 'bank' },
    { id: 'B', sector: 'bank' },
    { id: 'C', sector: 'insurer' },
  ];
  const universe = testUniverse(firms, ['mes']);
  const subjects = ['firms:sector:bank', 'groups', 'system', 'Z'];
  const rules = rulesFrom([
    { name: 'r', measure: 'mes', above: 1, subjects, except: 'B' },
    { name: 'idle', measure: 'psd', above: 1 },
  ]);
  expect(subjectsOf(rules[0], universe)).toEqual(['A', 'sector:bank', 'sector:insurer', 'system']);
  expect(remarksOn(rules, universe).join()).toMatch(/inert.*: idle\..*r names unknown subjects: Z/);
});

it('switches a default rule off by its name, and refuses a name that is none', () => {
  const without = (name) =>
    rulesFrom(`defaults: true\nrules:\n  - { name: ${name}, enabled: false }\n`);
  expect(without('stress-warning')).toEqual(
    readRules().filter(({ name }) => name !== 'stress-warning'),
  );
  expect(() => without('stres-warning')).toThrow(/line 3.*no default rule/);
});

it('gives a live run the data rules, which its file can retune or switch off', () => {
  const silent = (rules, live = true) =>
    rulesFrom(rules, { live }).filter(({ name }) => name === 'feed-silent');
  const own = { name: 'r', measure: 'psd', above: 1 };
  expect(silent([own])).toMatchObject([{ condition: { level: 300 } }]);
  expect(silent([own], false)).toEqual([]);
  expect(silent([{ name: 'feed-silent', measure: 'feed_silence', above: 900 }])).toMatchObject([
    { condition: { level: 900 } },
  ]);
  expect(silent([{ name: 'feed-silent', enabled: false }])).toEqual([]);
});
