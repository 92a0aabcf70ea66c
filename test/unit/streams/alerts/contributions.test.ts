import { expect, it } from 'vitest';
import { contributionsTo } from '../../../../streams/alerts/contributions.ts';

it("counts only shortfalls in a move of the system's SRISK, as one firm's surplus rescues no other", () => {
  const snapshot = (values) => ({
    values: new Map([['srisk', new Map(Object.entries(values))]]),
    instruments: new Map(),
  });
  const parts = contributionsTo({
    measure: 'srisk',
    subject: 'system',
    members: ['A', 'B', 'C'],
    before: snapshot({ A: 10, B: -5, C: -8 }),
    after: snapshot({ A: 14, B: 3, C: -1 }),
    capitalRatio: 0.08,
  });
  expect(parts.map(({ change }) => change)).toEqual([4, 3, 0]);
});
