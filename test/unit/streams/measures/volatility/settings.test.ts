import { expect, it } from 'vitest';
import { fitGarch } from '../../../../../models/volatility/fit-garch.ts';
import { plainType6 } from '../../../../support/brute-force.ts';
import { readingOf } from '../../../../support/fold.ts';
import { plainVariances } from '../../../../support/simulated-garch.ts';
import { returnsOf } from '../../../../support/simulated-market.ts';
import {
  DAYS,
  FIRMS,
  foldTo,
  quotesWithSpreads,
  REFIT_DAY,
  WINDOW_DAYS,
} from '../../../../support/volatility-market.ts';

it('takes an AR mean and skewed t errors into var, at the close and in the nowcast', () => {
  const specification = { model: 'gjr', lags: 2, errors: 'skewed-t' };
  const { fold } = foldTo(REFIT_DAY, { ...specification, firms: FIRMS.slice(0, 1) });
  const { date, prices } = DAYS[REFIT_DAY + 1];
  const nowcast = fold.frame(date, 1, quotesWithSpreads(prices));
  const close = fold.close(date, quotesWithSpreads(prices));

  // By plain recomputation from the fitted parameters.
  const returns = returnsOf(DAYS, 'A')
    .slice(REFIT_DAY + 1 - WINDOW_DAYS, REFIT_DAY + 2)
    .map(Math.log1p);
  const { parameters } = fitGarch(returns.slice(0, -1), specification);
  const { mean, ar, omega, alpha, gamma, beta } = parameters;
  const meanOn = (day) => mean + ar[0] * returns[day - 1] + ar[1] * returns[day - 2];
  const errors = returns.map((value, day) => value - meanOn(day)).slice(2);
  const variances = plainVariances(errors.slice(0, -1), { ...parameters, mean: 0 });
  const last = errors.at(-1);
  const sigma = Math.sqrt(
    omega + (alpha + gamma * Number(last < 0)) * last ** 2 + beta * variances.at(-1),
  );
  const worst = plainType6(
    errors.map((error, day) => error / Math.sqrt(variances[day])),
    0.01,
  );
  for (const readings of [nowcast, close]) {
    expect(readingOf(readings, 'var', 'A').value).toBeCloseTo(
      1 - Math.exp(meanOn(returns.length) + sigma * worst),
      10,
    );
    expect(readings.filter(({ status }) => status !== 'ok' && status !== 'no_firms')).toEqual([]);
  }
});
