import { describe, expect, it } from 'vitest';
import { SOLVENCY_MEASURES } from '../../../../../streams/measures/solvency/catalogue.ts';
import { equityCharge } from '../../../../../streams/measures/solvency/equity-charge.ts';
import { foldOf, readingOf, testUniverse } from '../../../../support/fold.ts';
import { closeAll, quotesOf, weekdaysFrom } from '../../../../support/simulated-market.ts';

const MEASURES = Object.keys(SOLVENCY_MEASURES).filter((name) => /^equity_|ratio/.test(name));
const valueOf = (readings, measure) => readingOf(readings, measure, 'system')?.value;
const flat = weekdaysFrom('2001-01-01', 800).map((date) => ({ date, prices: { MKT: 100, A: 20 } }));
const TODAY = '2004-01-26';

function closed(solvency) {
  const fold = foldOf(testUniverse(['A'], MEASURES, { solvency }));
  return { fold, readings: closeAll(fold, flat) };
}

// Worked out from the formula. A flat index gives an adjustment of −4%.
describe('the equity charge', () => {
  it('shocks each class, and puts infrastructure with type 2', () => {
    const { fold, readings } = closed({
      holdings: [
        { class: 'type_1', value: 600 },
        { class: 'type_1', value: 400 },
        { class: 'type_1', treatment: 'strategic', value: 100 },
        { class: 'type_2', value: 200 },
        { class: 'type_2', treatment: 'long_term', value: 50 },
        { class: 'infrastructure', value: 100 },
        { class: 'infrastructure_corporate', value: 100 },
      ],
    });
    const shocks = { type_1: 0.35, type_2: 0.45, infrastructure: 0.2692 };
    for (const [name, shock] of Object.entries({ ...shocks, infrastructure_corporate: 0.3232 })) {
      expect(valueOf(readings, `equity_shock_${name}`)).toBeCloseTo(shock, 12);
    }
    const [a, b] = [350 + 22, 90 + 11 + 26.92 + 32.32];
    expect(valueOf(readings, 'equity_scr')).toBeCloseTo(Math.sqrt(a * a + 1.5 * a * b + b * b), 9);
    const { classes } = equityCharge.inspect(null, fold.state.market);
    expect(classes).toHaveLength(6);
    expect(classes[0]).toMatchObject({ class: 'type_1', value: 1_000, loss: expect.closeTo(350) });
  });

  const insurer = {
    holdings: [{ class: 'type_1', value: 1_000, follows: { instrument: 'A', price: 20 } }],
    ownFunds: 1_500,
    otherCharges: { market: 200, nonMarket: 300, operational: 40, lossAbsorption: 90 },
  };

  function ratio(ownFunds, equity) {
    const market = Math.sqrt(equity ** 2 + 1.5 * equity * 200 + 200 ** 2);
    return ownFunds / (Math.sqrt(market ** 2 + 0.5 * market * 300 + 300 ** 2) - 50);
  }

  it('moves with the holdings and with the index, and own funds bear the loss', () => {
    const { fold, readings } = closed(insurer);
    expect(valueOf(readings, 'solvency_ratio')).toBeCloseTo(ratio(1_500, 350), 12);
    fold.frame(TODAY, 0.1, quotesOf({ MKT: 100 }));
    const fallen = fold.frame(TODAY, 0.2, quotesOf({ A: 15 }));
    expect(valueOf(fallen, 'equity_holdings')).toBe(750);
    expect(valueOf(fallen, 'solvency_ratio')).toBeCloseTo(ratio(1_250, 0.35 * 750), 12);
    const crashed = fold.frame(TODAY, 0.3, quotesOf({ MKT: 60 }));
    expect(valueOf(crashed, 'equity_scr')).toBeCloseTo(0.29 * 750, 10);
  });

  it('gives a reason, and no partial sum, when a holding cannot be valued', () => {
    const readings = closed(insurer).fold.close(TODAY, [], [{ type: 'exit', firm: 'A' }]);
    expect(readingOf(readings, 'equity_scr', 'system').status).toBe('exited');
    expect(readingOf(readings, 'equity_shock_type_1', 'system').status).toBe('ok');
  });
});
