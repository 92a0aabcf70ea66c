import { expect, it } from 'vitest';
import { mergeDebtors } from '../../../../models/credit/merge-debtors.ts';
import { Random } from '../../../../models/random.ts';

const PORTFOLIO = {
  liabilities: [100, 50, 300],
  recoveries: [0.4, 0.5, 0.8],
  // Φ(−1), then Φ(−0.5).
  pds: [0.158655, 0.01, 0.308538],
  loadings: [[0.6], [0.1], [0.8]],
  eventShare: 0.1,
  distressShare: 0.01,
};

it('defaults as the pooled assets of the two would, and leaves the third firm alone', () => {
  const random = new Random('merger');
  const draws = 100_000;
  let [defaults, squares, withFactor] = [0, 0, 0];
  for (let draw = 0; draw < draws; draw++) {
    const factor = random.normal();
    const assets =
      100 * (0.6 * factor + 0.8 * random.normal()) + 300 * (0.8 * factor + 0.6 * random.normal());
    defaults += Number(assets < 100 * -1 + 300 * -0.5);
    squares += assets ** 2;
    withFactor += assets * factor;
  }
  expect(mergeDebtors(PORTFOLIO, 2, 0)).toMatchObject({
    liabilities: [50, 400],
    recoveries: [0.5, expect.closeTo(280 / 400, 12)],
    pds: [0.01, expect.closeTo(defaults / draws, 2)],
    loadings: [[0.1], [expect.closeTo(withFactor / Math.sqrt(squares * draws), 2)]],
  });
});
