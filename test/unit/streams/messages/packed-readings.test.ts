import fc from 'fast-check';
import { expect, it } from 'vitest';
import { packBatch, unpackBatch } from '../../../../streams/messages/packed-readings.ts';

it('gives any batch back as it was', () => {
  const number = fc.double({ noNaN: true });
  const reading = fc.record(
    {
      measure: fc.constantFrom('dip', 'mes'),
      subject: fc.oneof(fc.constant('dip'), fc.string()),
      value: fc.option(number),
      status: fc.constantFrom('ok', 'stale'),
      standardError: number,
      coverage: fc.record({ firms: fc.nat(), of: fc.nat() }),
    },
    { requiredKeys: ['measure', 'subject', 'value', 'status'] },
  );
  fc.assert(
    fc.property(fc.array(reading), (readings) => {
      const batch = { seq: 1, phase: 'close', readings };
      expect(unpackBatch(structuredClone(packBatch(batch)))).toEqual(batch);
    }),
  );
});
