export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function dot(left: readonly number[], right: readonly number[]): number {
  let total = 0;
  for (let i = 0; i < left.length; i++) total += left[i] * right[i];
  return total;
}

/** `dot` for typed arrays: inner loops slow down once a function has seen both kinds of array. */
export function innerProduct(first: Float64Array, second: Float64Array): number {
  let total = 0;
  let i = 0;
  // Four at a time, so that each addition need not wait for the last.
  for (; i + 3 < first.length; i += 4) {
    const pair = first[i] * second[i] + first[i + 1] * second[i + 1];
    total += pair + (first[i + 2] * second[i + 2] + first[i + 3] * second[i + 3]);
  }
  for (; i < first.length; i++) total += first[i] * second[i];
  return total;
}

export function distance(from: Float64Array, to: Float64Array): number {
  let squares = 0;
  for (let i = 0; i < from.length; i++) squares += (from[i] - to[i]) ** 2;
  return Math.sqrt(squares);
}

export function addMultiple(target: Float64Array, multiple: number, added: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += multiple * added[i];
}

/** Gram and Schmidt's step, in place. Returns the length that was left, before scaling it to 1. */
export function orthonormaliseAgainst(
  basis: readonly Float64Array[],
  vector: Float64Array,
): number {
  for (const axis of basis) addMultiple(vector, -innerProduct(vector, axis), axis);
  const length = Math.sqrt(innerProduct(vector, vector));
  if (length > 0) for (let i = 0; i < vector.length; i++) vector[i] /= length;
  return length;
}
