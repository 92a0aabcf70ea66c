import { expect, it } from 'vitest';
import { assessAdjustedVar } from '../../../../../../services/analysis/validate/sections/adjusted-var.ts';
import {
  assessCovar,
  assessDistressCovar,
} from '../../../../../../services/analysis/validate/sections/covar.ts';
import { assessMes } from '../../../../../../services/analysis/validate/sections/mes.ts';
import { assessParameters } from '../../../../../../services/analysis/validate/sections/parameters.ts';
import { assessRankings } from '../../../../../../services/analysis/validate/sections/rankings.ts';
import { assessVar } from '../../../../../../services/analysis/validate/sections/var.ts';
import { testUniverse } from '../../../../../support/fold.ts';
import { weekdaysFrom } from '../../../../../support/simulated-market.ts';

const FIRMS = ['A', 'B', 'C', 'D'];

/** Made-up evidence, small enough to work out by hand. `series` is by name, then by instrument. */
function evidenceOf(series, others = {}) {
  const daily = new Map(
    Object.entries(series).map(([name, byId]) => [name, new Map(Object.entries(byId))]),
  );
  const universe = testUniverse(FIRMS, [], {
    adjustedVar: { portfolio: [{ firm: 'A', value: 1 }] },
  });
  return { universe, dates: weekdaysFrom('2001-01-01', 100), daily, ...others };
}

const textOf = ({ findings }) => findings.map(({ text }) => text).join(' ');

it('fails a VaR that is too low, and sets each loss against the close before', () => {
  // Every fifth day loses 3%. Its own close knows that; the close before said 2%.
  const everyFifth = (then, otherwise) =>
    Array.from({ length: 101 }, (_, day) => (day % 5 ? otherwise : then));
  const assessment = assessVar(
    evidenceOf({
      return: { A: everyFifth(-0.03, 0.01) },
      var: { A: everyFifth(0.05, 0.02) },
      es: { A: everyFifth(0.06, 0.025) },
      var_zone: { A: everyFifth(2, 0) },
    }),
  );
  // The rate over all series needs a year; Kupiec's test does not.
  expect(assessment.findings.slice(0, 2).map(({ verdict }) => verdict)).toEqual(['note', 'fail']);
  expect(textOf(assessment)).toMatch(/20.00% of 100 days.*20.0% were red.*1.20 times the ES/);
});

it("takes MES on the days below the evening's limit", () => {
  const evidence = evidenceOf({
    return: { MKT: [-0.05, -0.03, -0.03, -0.03], A: [-0.5, -0.04, -0.5, -0.06] },
    tail_return: { MKT: [-0.02, -0.04, -0.02, -0.04] },
    mes: { A: [0.01, 0.9, 0.03, 0.9] },
  });
  expect(textOf(assessMes(evidence))).toMatch(
    /2 tail days, mes predicted a mean loss of 2.00%, and 5.00% came/,
  );
});

it("counts CoVaR's breaches, and its line's, on the firm's days of distress", () => {
  const always = (value) => ({ A: Array(6).fill(value) });
  const evidence = evidenceOf({
    return: { A: [0, -0.01, -0.02, -0.1, -0.1, -0.03], MKT: [0, -0.9, -0.01, -0.04, -0.07, 0] },
    tail_return: always(-0.02),
    covar: always(0.02),
    covar_intercept: always(-0.01),
    covar_slope: always(0.5),
  });
  expect(textOf(assessCovar(evidence))).toMatch(/On 4 days.*covar on 50.0%.*line on 25.0%/);
});

it("counts covar_distress's breaches on the days at or below the evening's limit", () => {
  const evidence = evidenceOf({
    return: { MKT: [-0.9, -0.9, -0.03, -0.03, -0.01, NaN] },
    residual: { A: [-9, -1, -2, -3, -3, -3] },
    distress_residual: { A: [-2, -2, -2.5, -2, -2, -2] },
    covar_distress: { A: [0.02, 0.02, 0.04, 0.02, 0.02, 0.02] },
  });
  expect(textOf(assessDistressCovar(evidence))).toMatch(/On 3 days.*covar_distress on 33.3%/);
});

it('finds fault with a failed fit, and none with one at a bound', () => {
  const fit = { day: 0, subject: 'A', parameters: { alpha: 0 }, bounds: ['α = 0'] };
  const failed = { ...fit, parameters: {}, bounds: [], failure: 'Too few moves' };
  const fits = { garch: [fit], cdsGarch: [fit, failed], dcc: [] };
  expect(assessParameters(evidenceOf({}, { fits })).findings).toEqual([
    { verdict: 'pass', text: '0 of 1 GARCH fits to prices failed.' },
    { verdict: 'fail', text: '1 of 2 GARCH fits to CDS spreads failed.' },
  ]);
});

it("ranks by the crisis's own days, and counts a firm that left at its last quote", () => {
  const readings = FIRMS.flatMap((subject, place) => [
    { measure: 'price', subject, value: 1 },
    { measure: 'mes', subject, value: -place },
    { measure: 'beta', subject, value: place },
  ]);
  const eves = [{ crisis: { name: 'Crash' }, day: 0, lastDay: 2, readings, capitalisations: [] }];
  const returns = {
    A: [9, -0.9, NaN, NaN],
    B: [0, -0.5, -0.5, 9],
    C: [0, 0, -0.6, 0],
    D: [-0.99, 0, 0.1, -0.99],
  };
  expect(textOf(assessRankings(evidenceOf({ return: returns }, { eves })))).toMatch(
    /1 of 2 measures.*mes \(1.00\).*beta \(−1.00\)/,
  );
});

it("sets each period's loss against the sum of the parts at its start", () => {
  const close = ([market_var, credit_var, realised_loss], period) => ({
    day: 21 * period,
    readings: Object.entries({ market_var, credit_var, realised_loss }).map(([measure, value]) => ({
      measure,
      subject: 'system',
      value,
    })),
  });
  const closes = [
    [0.1, 0.02, 0.9],
    [0.1, 0.02, 0.11],
    [0.5, 0.02, 0.13],
  ].map(close);
  const evidence = evidenceOf({}, { adjustedVar: [{ model: 'dcc', closes }] });
  expect(textOf(assessAdjustedVar(evidence))).toMatch(
    /2 periods.*without liquidity_var.*breached in 1,/,
  );
});
