import { expect, test } from 'vitest';
import { demoDataset } from '../../../../../services/data/demo/demo-dataset.ts';
import { parseInput } from '../../../../../streams/messages/parse-input.ts';

const SMALL = { firms: 6, warmUpDays: 30 };

test('a seed fixes the data', () => {
  const fingerprint = (seed) => demoDataset({ ...SMALL, seed }).dataset.fingerprint;
  expect(fingerprint(7)).toBe(fingerprint(7));
  expect(fingerprint(7)).not.toBe(fingerprint(8));
});

test('moving the calendar moves no quote', () => {
  const usual = demoDataset(SMALL).dataset;
  const { dataset, from } = demoDataset({ ...SMALL, lastWarmUpDate: '2030-06-02' });
  expect([dataset.dates[29], dataset.dates[30], from]).toEqual([
    '2030-05-31',
    '2030-06-03',
    '2030-06-03',
  ]);
  expect(dataset.day(100).quotes).toEqual(usual.day(100).quotes);
});

test('every day is valid input, and one firm leaves and is not quoted again', () => {
  const { dataset } = demoDataset(SMALL);
  const exited = [];
  for (const position of dataset.dates.keys()) {
    const { date, quotes, openingFacts, closingFacts } = dataset.day(position);
    const close = { type: 'close', date, quotes, facts: [...openingFacts, ...closingFacts] };
    expect(parseInput(close).message).toBeUndefined();
    exited.push(...openingFacts.filter(({ type }) => type === 'exit').map(({ firm }) => firm));
    expect(quotes).toHaveLength(2 + SMALL.firms - exited.length);
  }
  expect(exited).toEqual(['HARB']);
  expect(dataset.universe.simulated).toBe(true);
  expect(dataset.universe.inputs).toHaveLength(8);
});

test('any number of firms have ids of their own', () => {
  const { firms } = demoDataset({ firms: 200, warmUpDays: 2, playedDays: 1 }).dataset.universe;
  expect(new Set(firms.map(({ id }) => id)).size).toBe(200);
});
