import { expect, it } from 'vitest';
import { intensityUnder } from '../../../../models/adjusted-var/default-intensity.ts';

/** The par spread, by the midpoint rule on both legs. */
function parSpread(intensity, discountAt, maturityYears) {
  const step = 1 / 4_000;
  let [premiums, protection] = [0, 0];
  for (let paid = 0; paid < maturityYears; paid += 0.25) {
    const due = Math.min(paid + 0.25, maturityYears);
    premiums += (due - paid) * discountAt(due) * Math.exp(-intensity * due);
    for (let t = paid + step / 2; t < due; t += step) {
      const defaults = discountAt(t) * intensity * Math.exp(-intensity * t) * step;
      premiums += (t - paid) * defaults;
      protection += 0.6 * defaults;
    }
  }
  return protection / premiums;
}

const CURVE = [
  { years: 3.1, rate: 0.06 },
  { years: 0.6, rate: 0.01 },
];
const onCurve = (t) =>
  Math.exp(-(t < 0.6 ? 0.01 * t : t < 3.1 ? 0.006 + 0.072 * (t - 0.6) : 0.06 * t));

it.each([
  ['a flat rate', 0.05, (t) => Math.exp(-0.05 * t), 5],
  ['a rate that cancels the intensity', -0.02, (t) => Math.exp(0.02 * t), 5],
  ['a curve', CURVE, onCurve, 5],
  ['a short last period', CURVE, onCurve, 1.1],
])('prices a CDS at par under %s', (_, curve, discountAt, maturityYears) => {
  const intensityAt = intensityUnder({ curve, recovery: 0.4, maturityYears });
  for (const intensity of [1e-5, 0.02, 2]) {
    expect(intensityAt(parSpread(intensity, discountAt, maturityYears)) / intensity).toBeCloseTo(
      1,
      6,
    );
  }
});

it('is the spread over the loss given default at a rate of zero', () => {
  const intensityAt = intensityUnder({ curve: 0, recovery: 0.4, maturityYears: 5 });
  expect([0, 0.012, 6].map(intensityAt)).toEqual([
    0,
    expect.closeTo(0.02, 12),
    expect.closeTo(10, 9),
  ]);
});
