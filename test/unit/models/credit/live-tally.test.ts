import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CreditMeasures } from '../../../../models/credit/credit-measures.ts';
import { estimateTally } from '../../../../models/credit/estimate.ts';
import { isWithinReach, LiveTally } from '../../../../models/credit/live-tally.ts';
import { ScenarioSums } from '../../../../models/credit/scenario-sums.ts';
import { drawScenarios } from '../../../../models/credit/scenarios.ts';
import { Random } from '../../../../models/random.ts';
import {
  agrees,
  AWKWARD_PORTFOLIOS,
  EFFORT,
  enumerate,
  portfolioFrom,
} from '../../../support/portfolios.ts';

test('any path of ticks gives the very sums of a full pass', () => {
  const portfolio = portfolioFrom(AWKWARD_PORTFOLIOS['two regions']);
  const scenarios = drawScenarios(portfolio, 2048, 16, new Random(1));
  const tick = fc.tuple(fc.nat(7), fc.double({ min: 0.3, max: 3, noNaN: true }));
  fc.assert(
    fc.property(fc.array(tick, { maxLength: 40 }), (ticks) => {
      const moving = new ScenarioSums(scenarios, portfolio, 0.001);
      const pds = [...portfolio.pds];
      for (const [firm, factor] of ticks)
        moving.move(firm, (pds[firm] = factor * portfolio.pds[firm]));
      expect(moving.sums).toEqual(new ScenarioSums(scenarios, { ...portfolio, pds }, 0.001).sums);
    }),
    { numRuns: 40 },
  );
});

test.each(['one giant firm', 'opposite regions', 'a loss equal to the threshold'])(
  'starts at its anchor, and follows the exact values: %s',
  (name) => {
    const portfolio = portfolioFrom(AWKWARD_PORTFOLIOS[name]);
    const anchor = estimateTally(portfolio, EFFORT, new Random(1));
    const live = new LiveTally(portfolio, anchor, 32_768, new Random(2));
    expect(live.read()).toEqual(anchor);

    const pds = portfolio.pds.map((pd, firm) => pd * (firm % 3 === 2 ? 0.8 : 1.4));
    expect(isWithinReach(portfolio, pds)).toBe(true);
    pds.forEach((pd, firm) => live.move(firm, pd));
    const exact = enumerate({ ...portfolio, pds });
    const measures = new CreditMeasures(portfolio, live.read(), 0);
    expect(measures.dip().standardError).toBeLessThan(0.02 * exact.dip);
    expect(measures.dip()).toSatisfy((found) => agrees(found, exact.dip, 0));
    expect(measures.copd(1)).toSatisfy((found) => agrees(found, exact.copd[1], 0));
    expect(measures.copsd(1)).toSatisfy((found) => agrees(found, exact.copsd[1], 0));
  },
);

test('scenarios are out of reach once one firm jumps, or all drift', () => {
  const portfolio = portfolioFrom(AWKWARD_PORTFOLIOS['two regions']);
  expect(isWithinReach(portfolio, portfolio.pds.with(0, 0.003))).toBe(true);
  expect(isWithinReach(portfolio, portfolio.pds.with(0, 0.01))).toBe(false);
  expect(
    isWithinReach(
      portfolio,
      portfolio.pds.map(() => 0.002),
    ),
  ).toBe(false);
});
