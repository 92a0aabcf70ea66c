import { expect, it } from 'vitest';
import { reportOf, simulateYear } from './year.ts';

it.each([1, 2, 3])('keeps the promise through the simulated year of seed %i', async (seed) => {
  const year = await simulateYear(seed);
  expect(year.faults, reportOf(year)).toEqual([]);
});

// A data alert that was always on would excuse anything.
it('raises no data alert without a mishap, but for a crash at the bell', async () => {
  const { faults, turns, script } = await simulateYear(1, { only: [] });
  const crashDays = script.market.crashes.map(({ day }) => day.date);
  const raised = turns
    .flatMap(({ alerts }) => alerts)
    .filter(({ data, resolution }) => data && !resolution);
  expect([faults, raised.filter(({ date }) => !crashDays.includes(date))]).toEqual([[], []]);
});

it('finds the fault when downtime raises no alert', async () => {
  const kinds = ['down for days, which are sent later'];
  const { faults } = await simulateYear(1, {
    kinds,
    only: [1, 2, 3],
    rulesOff: ['sessions-missed', 'close-doubtful'],
  });
  expect(faults).toContainEqual(expect.stringMatching(/^isNeverQuietlyWrong/));
});
