import { expect, it } from 'vitest';
import { RevisedJournal } from '../../../../streams/revision/revised-journal.ts';

it('puts a dividend before its filled day, though a later day is reached before it is told', () => {
  const dividend = { type: 'dividend', instrument: 'A', date: '2024-03-05', amount: 1 };
  const fill = { type: 'correction', date: '2024-03-05', quotes: [], fill: { time: 0 }, seq: 9 };
  const journal = new RevisedJournal([fill], [dividend]);
  const events = [
    { type: 'silence', date: '2024-03-06' },
    { type: 'facts', facts: [dividend] },
  ];
  const revised = [...events.flatMap((event) => journal.take(event)), ...journal.reach()];
  expect(revised.map(({ type }) => type)).toEqual(['facts', 'close', 'silence']);
});
