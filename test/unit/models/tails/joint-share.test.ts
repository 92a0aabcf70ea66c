import { expect, it } from 'vitest';
import { jointShare } from '../../../../models/tails/joint-share.ts';

it("counts the portfolio's worst days on which both parts fell below its next worst", () => {
  const first = [-9, -12, NaN, -3, 1, -5];
  const second = [-7, 0, -20, -3, 1, -4];
  const portfolio = first.map((own, day) => (own + second[day]) / 2);
  // The three worst are −8, −6 and −4.5, and the next is −3. The −6 was the first's alone.
  expect(jointShare(first, second, portfolio, 3)).toBe(2 / 3);
});
