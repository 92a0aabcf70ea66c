const MISSING = '–';

export function fixed(value: number, digits = 2): string {
  if (!Number.isFinite(value)) return MISSING;
  const text = Math.abs(value) < 1e6 ? value.toFixed(digits) : value.toExponential(1);
  return text.replace(/^-(?=[0.]*$)/, '').replace(/^-/, '−');
}

export function percent(share: number, digits = 1): string {
  return Number.isFinite(share) ? `${fixed(100 * share, digits)}%` : MISSING;
}

/** A setting, with only the digits that it has: 99%, 97.5%. */
export function level(share: number): string {
  return `${plain(100 * share)}%`;
}

export function plain(value: number): string {
  return String(Number(value.toPrecision(6))).replace('-', '−');
}

/** Four significant digits, since coefficients come in all sizes. */
export function fourDigits(value: number): string {
  const size = Math.abs(value);
  if (size >= 1_000 && size < 1e6) return plain(Math.round(value));
  const text = size !== 0 && size < 1e-4 ? value.toExponential(3) : value.toPrecision(4);
  return text.replace(/^-/, '−');
}

export function whole(count: number): string {
  return count.toLocaleString('en-US');
}

export function pValue(p: number): string {
  return p < 0.001 ? '<0.001' : fixed(p, 3);
}

/** For a sentence: "p = 0.031". */
export function pClause(p: number): string {
  if (Number.isNaN(p)) return 'too few to test';
  return p < 0.001 ? 'p < 0.001' : `p = ${pValue(p)}`;
}
