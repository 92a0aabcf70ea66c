import { expect, it } from 'vitest';
import { fitVine } from '../../models/copulas/fit-vine.ts';
import { advanceVine } from '../../models/copulas/vine.ts';
import { foldOf, readingOf, testUniverse } from '../support/fold.ts';
import {
  nameOf,
  ranksFrom,
  TWO_FIRM_EDGES,
  twoFirmDays,
  twoFirmVine,
  vineOf,
} from '../support/simulated-vine.ts';

it('recovers the structure, families and dynamics of a simulated dynamic vine', () => {
  const [days, laterDays] = [6_000, 1_000];
  const ranks = ranksFrom(twoFirmVine(), days + laterDays);
  const fitted = fitVine(
    ranks.map((series) => series.slice(0, days)),
    { isDynamic: true, trees: 5 },
  );
  expect(fitted.edges.map(nameOf).sort()).toEqual(TWO_FIRM_EDGES.map(nameOf).sort());
  const copulas = TWO_FIRM_EDGES.map(
    (edge) => fitted.edges.find((found) => nameOf(found) === nameOf(edge)).copula,
  );
  TWO_FIRM_EDGES.forEach(({ kind, dynamics }, i) => {
    expect([copulas[i].kind, !!copulas[i].dynamics]).toEqual([kind, !!dynamics]);
    if (dynamics)
      expect(Math.abs(copulas[i].dynamics.weight / dynamics.weight - 1)).toBeLessThan(0.3);
  });

  // The ten days' mean news is itself smooth, so memory trades off against the other two terms.
  // All are tested together, by the likelihood ratio, and by the levels that follow out of sample.
  const truth = twoFirmVine();
  const refitted = vineOf(
    truth.order,
    TWO_FIRM_EDGES.map((edge, i) => ({ ...edge, dynamics: copulas[i].dynamics })),
  );
  const gaps = TWO_FIRM_EDGES.map(() => 0);
  let ratio = 0;
  for (let day = 0; day < days + laterDays; day++) {
    const row = ranks.map((series) => series[day]);
    const trueDensity = advanceVine(truth, row);
    if (day < days) {
      ratio += 2 * (advanceVine(refitted, row) - trueDensity);
      continue;
    }
    advanceVine(fitted, row);
    truth.edges.forEach(
      ({ copula }, i) => (gaps[i] += Math.abs(copulas[i].level - copula.level) / laterDays),
    );
  }
  // 26.2 is the 99% point of χ² with the 12 degrees of freedom of four equations.
  expect(ratio).toBeGreaterThan(0);
  expect(ratio).toBeLessThan(26.2);
  expect(Math.max(...gaps)).toBeLessThan(0.025);
});

it('is passed no more often than its level allows, on data from that vine', () => {
  const [periods, horizonDays, first] = [200, 21, 1_008];
  const portfolio = ['A', 'B'].map((firm) => ({ firm, value: 1 }));
  const adjustedVar = {
    portfolio,
    everyDays: horizonDays,
    refitDays: 252,
    paths: 500,
    priceStep: 1e-9,
  };
  const measures = ['lc_var', 'market_var'];
  const fold = foldOf(
    testUniverse(['A', 'B'], measures, { credit: { assumedRate: 0.02 }, adjustedVar }),
  );
  const days = twoFirmDays(first + periods * horizonDays);
  const breaches = { lc_var: 0, market_var: 0 };
  days.slice(0, -horizonDays).forEach(({ date, quotes }, day) => {
    const readings = fold.close(date, quotes, [], day + 1 < first);
    if (day + 1 < first || (day + 1) % horizonDays !== 0) return;
    for (const [measure, side] of [
      ['lc_var', 'bid'],
      ['market_var', 'price'],
    ]) {
      const [a, b] = days[day + horizonDays].quotes.map(
        (sold, firm) => 1 - sold[side] / quotes[firm].price,
      );
      const { value, status } = readingOf(readings, measure, 'system');
      expect(status).toBe('ok');
      if ((a + b) / 2 > value) breaches[measure] += 1;
    }
  });
  // Of 200 periods at 5%, the binomial law puts 95% of counts from 4 to 16, and 95% up to 15.
  expect(breaches.lc_var).toBeLessThanOrEqual(15);
  // Nor does it pass by being far too wide.
  expect(breaches.market_var).toBeGreaterThanOrEqual(4);
  expect(breaches.market_var).toBeLessThanOrEqual(16);
}, 180_000);
