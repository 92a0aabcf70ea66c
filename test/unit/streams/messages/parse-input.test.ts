import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseInput } from '../../../../streams/messages/parse-input.ts';

const tick = { instrument: 'A', time: '2008-09-15T10:30:00-04:00', price: 4.76 };

it('infers the type of a tick, and reads its time', () => {
  const time = Date.UTC(2008, 8, 15, 14, 30);
  expect(parseInput(tick)).toEqual({ ...tick, type: 'price', time });
  expect(parseInput({ instrument: 'A', time, spreadBp: 900 })).toMatchObject({ type: 'cds', time });
});

it.each([
  [{ price: '4.76' }, 'price is "4.76", but must be number'],
  [{ price: undefined, bid: 4 }, 'no level'],
  [{ prize: 4 }, 'prize is not a known key'],
  [{ time: '2008-09-15T10:30:00' }, 'with an offset'],
  [{ time: '2008-02-30T10:30:00Z' }, 'time is "2008-02-30'],
  [{ time: 1221489000 }, 'milliseconds since 1970'],
  [{ type: 'quote' }, 'must be one of price, cds'],
  [{ version: 2 }, 'version is 2'],
])('names the fault in %j', (change, cause) => {
  const { reason, message } = parseInput(JSON.parse(JSON.stringify({ ...tick, ...change })));
  expect(reason).toBe('malformed');
  expect(message).toContain(cause);
});

it('gives a tick or a reason for any JSON', () => {
  const field = fc.constantFrom('type', 'instrument', 'time', 'price', 'spreadBp', '__proto__');
  const nearTick = fc.dictionary(field, fc.jsonValue()).map((fields) => ({ ...tick, ...fields }));
  fc.assert(
    fc.property(fc.oneof(fc.jsonValue(), nearTick), (value) => {
      const parsed = parseInput(value);
      return typeof parsed.reason === 'string' || Number.isFinite(parsed.time);
    }),
    { numRuns: 500 },
  );
});
