import { expect, it } from 'vitest';
import { PriceBasis } from '../../../../../services/roles/sources/price-basis.ts';
import { weekdaysFrom } from '../../../../support/simulated-market.ts';

const dates = weekdaysFrom('2024-03-04', 6);
const split = (day, ratio) => ({ type: 'split', instrument: 'A', date: dates[day], ratio });

function basisOf(stored, inDataset, told = []) {
  const quotes = (price) => [{ instrument: 'A', price }];
  const recent = stored.map((price, day) => ({
    close: { date: dates[day], quotes: quotes(price) },
    quotes: quotes(inDataset[day]),
  }));
  return new PriceBasis(recent, told, dates);
}

it.each([
  ['the same prices', [100, 102, 101], [100, 102, 101], []],
  ['last trades beside official closes', [100.3, 101.8, 101.2], [100, 102, 101], []],
  ['one wrong close', [100, 102, 101], [100, 102, 41], []],
  ['a split since the last close', [100, 102, 101], [50, 51, 50.5], [split(3, 2)]],
  ['a split that the run went through', [100, 102, 25, 26], [25, 25.5, 25, 26], [split(2, 4)]],
])('finds what was not told in %s', (_, stored, inDataset, untold) => {
  expect(basisOf(stored, inDataset).untold).toEqual(untold);
});

it('undoes the restating for a split that was told, and only where there is any', () => {
  const priceOn = (day, inDataset) =>
    basisOf([100, 102], inDataset, [split(4, 2)]).asQuoted(
      { instrument: 'A', price: 52 },
      dates[day],
    ).price;
  expect([priceOn(3, [50, 51]), priceOn(4, [50, 51]), priceOn(3, [100, 102])]).toEqual([
    104, 52, 52,
  ]);
  expect(basisOf([100, 102], [50, 51], [split(4, 2)]).untold).toEqual([]);
});
