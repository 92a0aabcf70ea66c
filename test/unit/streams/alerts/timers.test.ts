import { expect, it } from 'vitest';
import { brief, ruleBench, rulesFrom } from '../../../support/rules.ts';

const RULE = { name: 'high', measure: 'price', subjects: 'A', above: 10 };

// The bench's days have 480 minutes, and its fifth is a Friday.
it.each([
  ['a night', 0],
  ['a weekend', 4],
])('counts trading time for `for` and `clearFor`, and not %s', (_, days) => {
  const bench = ruleBench(rulesFrom([{ ...RULE, for: '10m', clearFor: '10m' }]));
  for (let day = 0; day < days; day++) bench.close({ A: 1 });
  for (const [A, outcome] of [
    [11, 'A firing'],
    [9, 'A cleared'],
  ]) {
    bench.frame(476, { A });
    bench.close({ A });
    bench.restart();
    expect([1, 5, 6].map((minute) => brief(bench.frame(minute, { A })))).toEqual([
      [],
      [],
      [outcome],
    ]);
  }
});

it('counts the whole of a day that has only a close', () => {
  const bench = ruleBench(rulesFrom([{ ...RULE, for: '16h' }]));
  expect([1, 2, 3].map(() => brief(bench.close({ A: 11 })))).toEqual([[], [], ['A firing']]);
});
