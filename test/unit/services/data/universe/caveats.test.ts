import { expect, it } from 'vitest';
import { caveatsOn } from '../../../../../services/data/universe/caveats.ts';
import { testUniverse } from '../../../../support/fold.ts';

it("warns if the adjustment follows the market though the data has all of EIOPA's basket", () => {
  const basket = 'AEX CAC DAXK FTAS FTSEMIB IBEX OMXS30 SPX WIG30 N225 SMI'.split(' ');
  const caveatsWith = (otherInstruments, measure = 'equity_scr', settings = {}) =>
    caveatsOn(testUniverse([], [measure], settings, { otherInstruments }), ['2020-03-31']);
  expect(caveatsWith(basket)).toEqual([expect.stringContaining('follows MKT alone')]);
  expect(caveatsWith(basket.slice(1))).toEqual([]);
  expect(caveatsWith(basket, 'price')).toEqual([]);
  expect(caveatsWith(basket, 'equity_scr', { solvency: { index: 'eiopa' } })).toEqual([]);
});
