import fc from 'fast-check';
import { expect, it } from 'vitest';
import { assign } from '../../../../../../services/log/kafka/client/assign.ts';

const member = (memberId, wanted, held = [], generation = 1) => ({
  memberId,
  wanted,
  held,
  generation,
});

it('shares runs evenly, and takes none from a member but to give to a newcomer', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 30 }), fc.integer({ min: 1, max: 6 }), (count, size) => {
      const runs = Array.from({ length: count }, (_, n) => `run-${n}`);
      const before = assign(Array.from({ length: size }, (_, n) => member(`old-${n}`, runs)));
      const stayers = [...before].map(([id, held]) => member(id, runs, held));
      const after = assign([member('new', runs, [], -1), ...stayers]);
      const sizes = [...after.values()].map((share) => share.length);
      expect([...after.values()].flat().sort()).toEqual(runs.toSorted());
      expect(Math.max(...sizes) - Math.min(...sizes)).toBeLessThanOrEqual(1);
      for (const [id, held] of before) expect(held).toEqual(expect.arrayContaining(after.get(id)));
    }),
  );
});

it('gives a run only to a member that wants it, and believes the newer claim', () => {
  const members = [member('paused', ['a', 'b'], ['a'], 1), member('standby', ['a'], ['a'], 2)];
  expect(Object.fromEntries(assign(members))).toEqual({ paused: ['b'], standby: ['a'] });
});
