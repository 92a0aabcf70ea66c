import { meanOf, standardDeviationOf } from '../statistics/moments.ts';
import { student } from '../statistics/student.ts';

export interface ShortfallTest {
  /** The mean of loss/ES over the breaches: 1 if ES is right, and more if it is too low. */
  ratio: number;
  /** One-sided, against an ES that is too low. NaN with fewer than two breaches. */
  p: number;
}

/** A t-test of the losses on the days that breached the VaR, each over the ES forecast for it. */
export function shortfallTest(
  losses: readonly number[],
  shortfalls: readonly number[],
): ShortfallTest {
  const ratios = losses.map((loss, breach) => loss / shortfalls[breach]);
  const [count, ratio] = [ratios.length, meanOf(ratios)];
  if (count < 2) return { ratio, p: NaN };
  const statistic = ((ratio - 1) * Math.sqrt(count)) / standardDeviationOf(ratios);
  return { ratio, p: student(count - 1).cdf(-statistic) };
}
