import { describe, expect, it } from 'vitest';
import { normalJointCrash } from '../../../../../models/tails/joint-crash.ts';
import { TAIL_MEASURES } from '../../../../../streams/measures/tails/catalogue.ts';
import { tails } from '../../../../../streams/measures/tails/tails.ts';
import { mean, pearson } from '../../../../support/brute-force.ts';
import { foldOf, readingOf, testUniverse } from '../../../../support/fold.ts';
import {
  closeAll,
  quotesOf,
  returnsOf,
  simulatedDays,
} from '../../../../support/simulated-market.ts';

const SECTORS = { A: 'bank', B: 'bank', C: 'insurer', FLAT: 'bank', LATE: 'insurer' };
const FIRMS = Object.entries(SECTORS).map(([id, sector]) => ({ id, sector }));
const days = simulatedDays([...Object.keys(SECTORS), 'HOME'], 1_700);
days.forEach(({ prices }, day) => {
  prices.FLAT = 70;
  if (day < 1_500) prices.LATE = undefined;
  if (day % 9 === 4) prices.B = undefined;
});

function closed(settings = {}, history = days) {
  const all = { tails: { jointLoss: 0.03, ...settings } };
  const others = { otherInstruments: ['HOME'] };
  const fold = foldOf(testUniverse(FIRMS, Object.keys(TAIL_MEASURES), all, others));
  const readings = closeAll(fold, history);
  return { fold, readings, value: (measure, of) => readingOf(readings, measure, of).value };
}

const lossesOf = (id, count = 1_305) =>
  returnsOf(days, id)
    .slice(-count)
    .map((value) => -Math.log(1 + value));
const deviation = (values) => Math.hypot(...values.map((value) => value - mean(values)));
const common = (xs, ys) => [xs, ys].map((all) => all.filter((_, d) => !isNaN(xs[d] + ys[d])));

function share(xs, ys, threshold) {
  const [x, y] = common(xs, ys);
  const count = (pick) => x.filter((loss, day) => pick(loss, y[day]) > threshold).length;
  return count(Math.min) / count(Math.max);
}

// Expected values are plain recomputations of the definitions, unless a peer is named.
describe('the tail measures', () => {
  it.each([1_305, 'all'])('fit the power law on a window of %s, through gaps', (windowDays) => {
    const { value } = closed({ windowDays });
    const losses = lossesOf('B', Number(windowDays) || Infinity).filter(Number.isFinite);
    losses.sort((a, b) => b - a);
    const alpha = 1 / mean(losses.slice(0, 50).map((loss) => Math.log(loss / losses[50])));
    const p = (50 / losses.length) * (losses[50] / 0.25) ** alpha;
    const reach = Math.exp(1.645 * Math.sqrt((1 + Math.log(50 / (losses.length * p)) ** 2) / 50));
    expect(value('tail_index', 'B')).toBeCloseTo(alpha, 10);
    expect(value('crash_probability', 'B') / p).toBeCloseTo(1, 10);
    expect(value('crash_probability_low', 'B') / p).toBeCloseTo(1 / reach, 10);
    expect(value('crash_probability_high', 'B') / p).toBeCloseTo(reach, 8);
  });

  it('count joint crashes on common days, with a jackknife band', () => {
    const { readings, value } = closed();
    const [a, b, c] = ['A', 'B', 'C'].map((id) => lossesOf(id));
    const leftOut = Array.from({ length: 20 }, (_, block) => {
      const kept = a.map((loss, day) => (Math.floor(day / 65.25) === block ? NaN : loss));
      return share(kept, b, 0.03);
    });
    const error = Math.sqrt(0.95) * deviation(leftOut);
    expect(value('joint_crash', 'A/B')).toBe(share(a, b, 0.03));
    expect(readingOf(readings, 'joint_crash', 'A/B').standardError).toBeCloseTo(error, 12);
    expect(value('joint_crash_high', 'A/B')).toBeCloseTo(share(a, b, 0.03) + 1.645 * error, 12);
    expect(value('joint_crash', 'sector:bank')).toBe(share(a, b, 0.03));
    const across = mean([share(a, c, 0.03), share(b, c, 0.03)]);
    expect(value('joint_crash', 'sector:bank/sector:insurer')).toBeCloseTo(across, 12);
    const [h, k] = [a, c].map((x) => ((0.03 - mean(x)) * Math.sqrt(1_304)) / deviation(x));
    const normal = normalJointCrash(h, k, pearson(a, c));
    expect(value('joint_crash_normal', 'A/C')).toBeCloseTo(normal, 10);
  });

  it('take each firm’s home index out for the residual form', () => {
    const { value } = closed({ homeIndices: [{ subject: 'sector:insurer', instrument: 'HOME' }] });
    const residuals = (firm, index) => {
      const [y, x] = [lossesOf(firm), lossesOf(index)];
      const [slope, xMean, yMean] = [
        (pearson(x, y) * deviation(y)) / deviation(x),
        mean(x),
        mean(y),
      ];
      return y.map((loss, day) => loss - yMean - slope * (x[day] - xMean));
    };
    const expected = share(residuals('A', 'MKT'), residuals('C', 'HOME'), 0.02);
    expect(expected).toBeGreaterThan(0);
    expect(value('joint_crash_residual', 'A/C')).toBe(expected);
  });

  it('give reasons, and leave troubled firms out of aggregates', () => {
    const { readings } = closed({ jointLoss: 1 });
    const status = (measure, subject) => readingOf(readings, measure, subject).status;
    expect(status('tail_index', 'FLAT')).toBe('no_variation');
    expect(status('tail_index', 'LATE')).toBe('warming_up');
    expect(status('joint_crash', 'A/FLAT')).toBe('no_variation');
    expect(status('joint_crash', 'A/B')).toBe('no_event');
    expect(status('joint_crash', 'sector:insurer')).toBe('no_firms');
    const worst = ['A', 'B', 'C'].flatMap((id) =>
      [...lossesOf(id).entries()]
        .filter(([, loss]) => loss > 0)
        .sort((x, y) => y[1] - x[1])
        .slice(0, 10),
    );
    expect(readingOf(readings, 'failure_measure', 'system')).toMatchObject({
      value: 30 / new Set(worst.map(([day]) => day)).size,
      coverage: { firms: 3, of: 5 },
    });
  });

  it('bound the pairs that are published, but not those in the means', () => {
    const { readings, value } = closed({ pairFirms: 2 });
    expect(readingOf(readings, 'joint_crash', 'A/C')).toBeUndefined();
    expect(value('joint_crash', 'system')).toBe(closed().value('joint_crash', 'system'));
  });

  it('do nothing in frames, restore exactly, and show a matrix and Hill plots', () => {
    const { fold } = closed({ windowDays: 'all' }, days.slice(0, -1));
    const { date, prices } = days.at(-1);
    const restored = fold.restored().close(date, quotesOf(prices));
    const framed = fold.frame(date, 0.5, quotesOf(prices, 0.5));
    expect(framed.filter(({ measure }) => measure in TAIL_MEASURES)).toEqual([]);
    expect(fold.close(date, quotesOf(prices))).toEqual(restored);
    const view = tails.inspect(fold.state.operators.get('tails'), fold.state.market);
    expect(view.firms).toEqual(['A', 'B', 'C']);
    expect(view.jointCrash[1][0]).toBe(readingOf(restored, 'joint_crash', 'A/B').value);
    expect(view.hillPlots[2]).toContainEqual([50, readingOf(restored, 'tail_index', 'C').value]);
  });
});

// From SciPy: quad of φ(x)·Φ((ρx − k)/√(1 − ρ²)) over x > h.
it.each([
  [2, 2.5, 0.6, 0.08197096866],
  [5, 4, 0.8, 0.00535920858],
  [3, 3, 0.99, 0.6891925763],
  [1, 1.5, -0.3, 0.01498440539],
])('normalJointCrash(%f, %f, %f) is %f', (h, k, correlation, expected) => {
  expect(normalJointCrash(h, k, correlation) / expected).toBeCloseTo(1, 5);
});
