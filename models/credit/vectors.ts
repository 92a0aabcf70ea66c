export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** For typed arrays only: inner loops slow down once a function has seen both kinds of array. */
export function innerProduct(first: Float64Array, second: Float64Array): number {
  let total = 0;
  for (let i = 0; i < first.length; i++) total += first[i] * second[i];
  return total;
}

export function distance(from: Float64Array, to: Float64Array): number {
  let squares = 0;
  for (let i = 0; i < from.length; i++) squares += (from[i] - to[i]) ** 2;
  return Math.sqrt(squares);
}
