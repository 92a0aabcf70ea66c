import { expect, it } from 'vitest';
import { thin } from '../../../../services/history/thin.ts';

const batch = (clock, values, phase = 'intraday') => ({
  time: `2008-09-15T${clock}.000Z`,
  phase,
  readings: Object.entries(values).map(([subject, value]) => ({ measure: 'pd', subject, value })),
});

it("keeps each subject's last reading of an interval, stamped at its end, and every close", () => {
  const batches = [
    batch('19:58:10', { A: 1, B: 2 }),
    batch('19:58:50', { A: 3 }),
    batch('19:59:30', { B: 4 }),
    batch('20:00:00', { A: 5, B: 6 }, 'close'),
  ];
  expect(thin(batches, 60_000)).toEqual([
    batch('19:59:00', { A: 3, B: 2 }),
    batch('20:00:00', { B: 4 }),
    batches[3],
  ]);
});
