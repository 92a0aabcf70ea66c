import { expect, it } from 'vitest';
import { readRules } from '../../../../services/data/rules/rules-file.ts';
import { ruleBench } from '../../../support/rules.ts';

it("numbers an event's alerts with the worst first", () => {
  const bench = ruleBench(readRules(), { firms: ['A', 'B', 'C'] });
  bench.close({ A: 100, B: 100, C: 100 });
  expect(
    bench
      .close({ A: 75, B: 60, C: 40 })
      .map(({ seq, rule, subject }) => `${seq} ${rule} ${subject}`),
  ).toEqual([
    '1 firm-collapse C',
    '2 firm-price-fall C',
    '3 firm-price-fall B',
    '4 firm-price-fall A',
  ]);
});
