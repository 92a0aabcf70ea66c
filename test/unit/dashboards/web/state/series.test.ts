import { expect, test } from 'vitest';
import { Series } from '../../../../../dashboards/web/state/series.ts';

test('points that come late or twice end up once each, in order', () => {
  const series = new Series();
  for (const [timeMs, value] of [
    [30, 3],
    [10, 1],
    [20, null],
    [30, 4],
  ])
    series.put(timeMs, value);
  expect([series.timesMs, series.values]).toEqual([
    [10, 20, 30],
    [1, null, 4],
  ]);
  expect([10, 20, 30, 31].map((timeMs) => series.valueBefore(timeMs))).toEqual([null, 1, null, 4]);
});

test('a limit keeps the newest points', () => {
  const series = new Series(2);
  for (const timeMs of [2, 3, 1, 4]) series.put(timeMs, timeMs);
  expect(series.values).toEqual([3, 4]);
});
