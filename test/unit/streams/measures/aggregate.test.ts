import { describe, expect, it } from 'vitest';
import { foldOf, readingOf, testUniverse } from '../../../support/fold.ts';
import { closeAll, simulatedDays } from '../../../support/simulated-market.ts';

const MEASURES = ['mes', 'covar', 'delta_covar'];
const WINDOW = 61;
const start = (firms) =>
  foldOf(testUniverse(firms, MEASURES, { equity: { windowDays: WINDOW, tailLevel: 0.1 } }));

/** The definitions, recomputed plainly on the last WINDOW days. */
describe('group means', () => {
  it('weigh by capitalisation, leave out a firm without one, and weigh equally with none', () => {
    const sectors = { A: 'bank', B: 'bank', C: 'insurer', D: 'insurer' };
    const days = simulatedDays(Object.keys(sectors), 70);
    days[69].facts = [
      { type: 'capitalisation', firm: 'A', value: 300 },
      { type: 'capitalisation', firm: 'B', value: 100 },
    ];
    const firms = Object.entries(sectors).map(([id, sector]) => ({ id, sector }));
    const readings = closeAll(start(firms), days);
    const mes = (subject) => readingOf(readings, 'mes', subject).value;
    expect(mes('sector:bank')).toBeCloseTo(0.75 * mes('A') + 0.25 * mes('B'), 14);
    expect(mes('sector:insurer')).toBeCloseTo((mes('C') + mes('D')) / 2, 14);
    expect(mes('system')).toBe(mes('sector:bank'));
    expect(readingOf(readings, 'mes', 'system').coverage).toEqual({ firms: 2, of: 4 });
  });
});
