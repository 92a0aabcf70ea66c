import { describe, expect, it } from 'vitest';
import { release, restored } from '../../../../services/roles/notifier/delivery-state.ts';
import { brief, ruleBench, rulesFrom } from '../../../support/rules.ts';

const RULE = { name: 'high', measure: 'price', subjects: 'firms', above: 10 };
const { above, measure, ...BARE } = RULE;
const edit = (bench, ...rules) => brief(bench.push({ type: 'rules', rules: rulesFrom(rules) }));

describe.each(['in hours', 'at night'])('a rule that is edited %s', (when) => {
  function firing() {
    const bench = ruleBench(rulesFrom([RULE]));
    bench.close({ A: 5, B: 1 });
    bench.frame(1, { A: 11, B: 1 });
    if (when === 'at night') bench.close({ A: 11, B: 1 });
    return bench;
  }

  it.each([
    ['severity', { ...RULE, severity: 'critical' }],
    ['levels', { ...RULE, above: 9, clear: 8 }],
    ['times', { ...RULE, for: '2d', clearFor: '1m' }],
    ['phase', { ...RULE, phase: 'close' }],
    ['subjects', { ...RULE, subjects: 'A' }],
    [
      'condition',
      {
        ...BARE,
        all: [
          { measure, above },
          { measure, below: 50 },
        ],
      },
    ],
    ['name', { ...RULE, name: 'dear' }],
    ['name, level and severity', { ...RULE, name: 'dear', above: 9, severity: 'critical' }],
  ])('keeps its episode through a change of %s', (_, rule) => {
    const bench = firing();
    edit(bench, rule);
    bench.restart();
    bench.frame(2, { A: 12 });
    bench.close({ A: 12, B: 1 });
    const [{ id, episode }, ...others] = bench.alerts;
    const now = { rule: rule.name, severity: rule.severity ?? 'warning' };
    expect(others).toEqual([]);
    expect(bench.book().open).toMatchObject([{ id, ...now }]);
    [1, 2].forEach(() => bench.close({ A: 2, B: 1 }));
    expect(bench.alerts.slice(1)).toMatchObject([{ episode, resolution: 'cleared', ...now }]);
  });

  it.each([
    ['level', { ...RULE, above: 20, severity: 'critical' }],
    ['direction', { ...BARE, measure, below: 0.5 }],
  ])('does not say that the reading came back, if its new %s finds no breach', (_, rule) => {
    const bench = firing();
    expect(edit(bench, rule)).toEqual([]);
    expect(bench.frame(2, { A: 11 })).toMatchObject([
      { resolution: 'rule_changed', severity: 'warning' },
    ]);
  });

  it('stays firing while its new condition cannot be judged', () => {
    const bench = firing();
    edit(bench, { ...RULE, percentile: '20d', above: 0.9 });
    expect(bench.close({ A: 11, B: 1 })).toEqual([]);
    expect(bench.book().open).toMatchObject([{ missing: 'warming_up' }]);
  });

  it('reaches a receiver of critical alerts once it is critical', () => {
    const bench = firing();
    const pager = restored({ seq: 1 });
    edit(bench, { ...RULE, severity: 'critical' });
    bench.frame(2, { A: 11 });
    release(pager, bench.book().open, { severities: ['critical'] }, Infinity);
    expect(pager.unsent).toMatchObject([[{ subject: 'A', severity: 'critical' }]]);
  });

  it('is not taken for a new rule that watches something else', () => {
    expect(edit(firing(), { name: 'low', measure, below: 0.5 })).toEqual(['A rule_removed']);
  });
});

it('lets a wait run on through an edit that leaves the condition alone', () => {
  const bench = ruleBench(rulesFrom([{ ...RULE, for: '10m' }]));
  bench.frame(1, { A: 11, B: 1 });
  edit(bench, { ...RULE, name: 'dear', for: '10m', severity: 'critical' });
  expect(bench.frame(11, { A: 11 })).toMatchObject([{ rule: 'dear', severity: 'critical' }]);
});
