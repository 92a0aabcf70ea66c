import { expect, it } from 'vitest';
import { DatasetSlice } from '../../../../../services/data/datasets/slice.ts';
import { catchUp } from '../../../../../services/roles/sources/catch-up.ts';
import { testUniverse } from '../../../../support/fold.ts';
import { quotesOf, weekdaysFrom } from '../../../../support/simulated-market.ts';

const dates = weekdaysFrom('2024-03-04', 3);
const listing = (...firms) => ({ type: 'universe', universe: testUniverse(firms, []) });
const close = (day, prices) => ({
  type: 'close',
  date: dates[day],
  quotes: quotesOf(prices),
  facts: [],
});

it('mends a firm that comes back from the day on which it was dropped', () => {
  const quotes = quotesOf({ A: 10, B: 20 });
  const day = (position) => ({ date: dates[position], quotes, openingFacts: [], closingFacts: [] });
  const slice = new DatasetSlice({ dates, day }, listing('A', 'B').universe);
  const journal = [
    listing('A', 'B'),
    close(0, { A: 10, B: 20 }),
    listing('A'),
    close(1, { A: 10, B: 20.1 }),
    close(2, { A: 10 }),
    listing('A', 'B'),
  ];
  expect([...catchUp(slice, journal, [], () => {})].flat()).toMatchObject([
    { date: dates[1], quotes: [{ instrument: 'B', price: 20 }] },
    { date: dates[2], quotes: [{ instrument: 'B', price: 20 }] },
    { firms: [{ id: 'A' }, { id: 'B' }] },
  ]);
});

it("undoes the restating for the open day's split once", () => {
  const split = { type: 'split', instrument: 'A', date: dates[2], ratio: 2 };
  const day = (position) => ({
    date: dates[position],
    quotes: quotesOf({ A: 5 }),
    openingFacts: [],
    closingFacts: [],
  });
  const slice = new DatasetSlice({ dates, day }, listing('A').universe);
  const journal = [listing('A'), close(0, { A: 10 }), { type: 'facts', facts: [split] }];
  expect([...catchUp(slice, journal, [split], () => {})].flat()).toMatchObject([
    { quotes: [{ price: 10 }] },
    { quotes: [{ price: 5 }] },
  ]);
});
