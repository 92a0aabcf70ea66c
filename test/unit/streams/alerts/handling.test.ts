import { describe, expect, it } from 'vitest';
import { readRules } from '../../../../services/data/rules/rules-file.ts';
import { brief, ruleBench, rulesFrom } from '../../../support/rules.ts';

const WARNING = { name: 'high', measure: 'price', above: 10 };
const CRITICAL = { name: 'higher', measure: 'price', above: 20, severity: 'critical' };
const signed = { id: 's1', by: 'desk', reason: 'known', at: '2030-01-01T00:00:00.000Z' };
const muting = (bench) =>
  bench.book().open.map((each) => [each.rule, each.subject, each.heldBackBy, each.silencedBy]);

it('holds a warning back while the critical alert above it fires, for that subject alone', () => {
  const bench = ruleBench(rulesFrom([WARNING, CRITICAL]));
  const alerts = bench.close({ A: 25, B: 15 });
  expect(alerts.map(({ heldBackBy }) => heldBackBy)).toEqual([null, 'higher', null]);
  expect(alerts[1].group).toBe(alerts[2].group);
  bench.close({ A: 15, B: 15 });
  expect(muting(bench)).toEqual([
    ['high', 'A', null, null],
    ['high', 'B', null, null],
  ]);
});

it('lets a critical alert on the system hold back a named warning for every firm', () => {
  const crash = { name: 'crash', severity: 'critical', holdsBack: 'high' };
  const all = [{ measure: 'price', subject: 'MKT', below: 5 }];
  const bench = ruleBench(rulesFrom([WARNING, { ...crash, all }]));
  expect(bench.close({ MKT: 4, A: 11, B: 1 })[1].heldBackBy).toBe('crash');
});

it('silences what matches until its time or its end, and changes no id', () => {
  const [bench, undisturbed] = [0, 1].map(() => ruleBench(rulesFrom([WARNING])));
  const until = '2021-01-04T09:10:00.000Z';
  bench.push({ type: 'start_silence', ...signed, subject: 'A', until });
  const alerts = bench.frame(1, { A: 11, B: 11 });
  expect(alerts.map(({ silencedBy }) => silencedBy)).toEqual(['s1', null]);
  expect(alerts.map(({ id }) => id)).toEqual(
    undisturbed.frame(1, { A: 11, B: 11 }).map(({ id }) => id),
  );
  bench.push({ type: 'start_silence', ...signed, id: 's2', rule: 'high', until: '2022-01-01' });
  bench.push({ type: 'clock', now: Date.parse(until) });
  expect(muting(bench).map((each) => each[3])).toEqual(['s2', 's2']);
  bench.push({ type: 'end_silence', ...signed, id: 'e', silence: 's2' });
  expect(muting(bench).map((each) => each[3])).toEqual([null, null]);
  expect(bench.book().silences.map(({ state }) => state)).toEqual(['expired', 'ended']);
});

it('keeps an acknowledgement for its episode only', () => {
  const bench = ruleBench(rulesFrom([WARNING]));
  const [{ id }] = bench.close({ A: 11 });
  bench.push({ type: 'acknowledge', ...signed, alert: id });
  expect(bench.book().open[0].acknowledgement).toEqual(signed);
  [9, 11].forEach((A) => bench.close({ A }));
  bench.push({ type: 'acknowledge', ...signed, alert: id });
  expect(bench.book().open[0].acknowledgement).toBeNull();
});

it("closes a firm's alerts when it leaves: at once in a day, else with the next", () => {
  const bench = ruleBench(rulesFrom([WARNING]));
  const exit = (firm) => brief(bench.push({ type: 'facts', facts: [{ type: 'exit', firm }] }));
  bench.close({ A: 11, B: 11 });
  expect(exit('A')).toEqual([]);
  expect(brief(bench.frame(1, { B: 12 }))).toEqual(['A exit']);
  expect(exit('B')).toEqual(['B exit']);
  expect(bench.close({ A: 11, B: 11 })).toEqual([]);
});

it.each([
  ['the same', [WARNING], [], ['B firing']],
  ['another level', [{ ...WARNING, above: 9 }], [], ['B firing']],
  ['none', [], ['A rule_removed'], []],
  ['other subjects', [{ ...WARNING, except: 'A' }], ['A rule_changed'], ['B firing']],
])('reloads rules: %s', (_, written, atOnce, next) => {
  const bench = ruleBench(rulesFrom([WARNING]));
  bench.frame(1, { A: 11, B: 1 });
  expect(brief(bench.push({ type: 'rules', rules: rulesFrom(written) }))).toEqual(atOnce);
  expect(brief(bench.frame(2, { B: 11 }))).toEqual(next);
});

it.each([false, true])('only fills the windows in a backfill, with warmUp %s', (warmUp) => {
  const rank = { name: 'rank', measure: 'price', subjects: 'A', percentile: '2d', above: 0.9 };
  const fall = { name: 'fall', measure: 'price', subjects: 'B', relativeChange: '3d', below: -0.5 };
  const bench = ruleBench(rulesFrom([WARNING, rank, fall]));
  bench.close({ A: 11, B: 8 }, { warmUp: true });
  [12, 13].forEach((A) => bench.close({ A, B: 4 }, { backfill: true, warmUp }));
  expect(bench.alerts).toEqual([]);
  expect(bench.close({ A: 14, B: 2 })).toMatchObject([
    { rule: 'high' },
    { rule: 'rank', threshold: expect.closeTo(12.9, 12) },
    { rule: 'fall', value: -0.75 },
  ]);
});

it.each(['1d', '10m'])('does not take a split for a fall over %s', (relativeChange) => {
  const bench = ruleBench(
    rulesFrom([{ name: 'r', measure: 'price', relativeChange, below: -0.2 }]),
  );
  bench.close({ A: 100, B: 100 });
  const split = { type: 'split', instrument: 'A', date: '2021-01-05', ratio: 2 };
  bench.push({ type: 'facts', facts: [split] });
  expect(brief(bench.frame(1, { A: 50, B: 50 }))).toEqual(['B firing']);
});

describe('the default rules', () => {
  it.each([
    ['2021-01-04', 0.1],
    ['2025-01-06', 0.13],
  ])('fire at the first touch of the cap three years from %s, and resolve', (first, cap) => {
    const bench = ruleBench(readRules(), { measures: ['symmetric_adjustment'], first });
    for (let day = 0; day < 800; day++) bench.close({ MKT: 100 }, { warmUp: true });
    expect(bench.frame(1, { MKT: 150 })).toMatchObject([
      { rule: 'symmetric-adjustment-cap', value: cap, threshold: cap },
      { rule: 'symmetric-adjustment-near-cap', heldBackBy: 'symmetric-adjustment-cap' },
    ]);
    expect([1, 2, 3].map(() => bench.close({ MKT: 100 }).length)).toEqual([0, 0, 2]);
  });

  it('tell of a silent feed until the next quote, and say which are inert', () => {
    const bench = ruleBench(readRules(), { measures: ['feed_silence'] });
    expect(bench.silence(4, 240)).toEqual([]);
    expect(bench.silence(5, 300)).toMatchObject([{ rule: 'feed-silent', status: 'firing' }]);
    expect(brief(bench.frame(6, { A: 1 }))).toEqual(['system cleared']);
    const inert = new Map(bench.book().rules.map((rule) => [rule.name, rule.inert]));
    expect([inert.get('feed-silent'), inert.get('firm-pd')]).toEqual([null, 'pd is not measured']);
  });
});
