import fc from 'fast-check';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { SOURCE_SHA256 } from '../../../../../models/credit/kernel/compiled.ts';
import { drawSums } from '../../../../../models/credit/kernel/draw-sums.ts';

function scramble(word) {
  const first = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return second ^ (second >>> 16);
}

/** The kernel's plain twin: one draw at a time, in double precision, with the same random words. */
function plainDrawSums({ losses, threshold, tilted, tilt }, draws, seed) {
  const nextWord = () => scramble((seed = (seed + 0x9e3779b9) | 0));
  const lost = Array.from(losses, (loss, firm) => {
    const [start, stride] = [nextWord(), (nextWord() | 1) * (2 ** 32 / draws)];
    return Array.from({ length: draws }, (_, draw) => {
      const place = (start + Math.imul(draw, stride)) | 0;
      return place / 2 ** 32 + 0.5 < tilted[firm] ? loss : 0;
    });
  });
  const totals = lost[0].map((_, draw) => lost.reduce((total, row) => total + row[draw], 0));
  return lost.flatMap((row, firm) =>
    [losses[firm], 0].map((own) =>
      totals
        .map((total, draw) => total - row[draw])
        .filter((others) => others + own > threshold)
        .reduce((sum, others) => sum + Math.exp(-tilt * (others / threshold - 1)), 0),
    ),
  );
}

test('the SIMD kernel equals its plain twin', () => {
  const threshold = 2 ** 24;
  // Losses in sixteenths of the threshold, so that ties are common.
  const firm = fc.tuple(fc.nat(17), fc.nat(100));
  const firms = fc.array(firm, { minLength: 1, maxLength: 25, size: 'max' });
  const cases = [firms, fc.nat(28), fc.constantFrom(4, 8, 64, 512), fc.integer()];
  fc.assert(
    fc.property(...cases, (rows, tilt, draws, seed) => {
      const losses = Int32Array.from(rows, ([sixteenths]) => (sixteenths * threshold) / 16);
      const tilted = Float64Array.from(rows, ([, percent]) => (percent / 100) ** 3);
      const growth = Float64Array.from(losses, (loss) => Math.exp((tilt * loss) / threshold));
      const input = { losses, threshold, tilted, tilt, growth };
      const sums = drawSums(input, draws, seed);
      plainDrawSums(input, draws, seed).forEach((plain, at) => {
        const negligible = draws * Math.exp(-30);
        expect(Math.abs(sums[at] - plain)).toBeLessThan(1e-5 * plain + negligible);
      });
    }),
  );
});

test('the compiled kernel is that of its source; otherwise run `npm run build:kernel`', () => {
  const source = readFileSync('models/credit/kernel/draw-sums.as', 'utf8').replaceAll('\r', '');
  expect(createHash('sha256').update(source).digest('hex')).toBe(SOURCE_SHA256);
});
