import { expect, it } from 'vitest';
import { insert } from '../../../../../services/roles/sequencer/recent-ticks.ts';

it('knows a repeat of any of the five newest ticks, and keeps no more than those', () => {
  const tickAt = (time) => ({ type: 'price', instrument: 'A', time, price: 100 + time });
  const recent = { start: {}, ticks: [] };
  for (const time of [1, 2, 3, 4, 5, 6]) insert(recent, tickAt(time));
  expect([6, 2, 1].map((time) => insert(recent, tickAt(time)))).toEqual([
    'repeat',
    'repeat',
    'older',
  ]);
  expect(recent.ticks.map(({ time }) => time)).toEqual([2, 3, 4, 5, 6]);
});
