// What the estimators of this folder take and give. A variable is a column, with one value a row.
export type Column = readonly number[];

export interface Coefficient {
  estimate: number;
  standardError: number;
  /** Two-sided, against zero. */
  pValue: number;
}

export interface Fit {
  /** One for each column. */
  coefficients: Coefficient[];
}

/** Why there is no estimate. */
export type Refusal =
  | { fault: 'few_rows' | 'few_firms'; fewest: number }
  | { fault: 'collinear'; column: number }
  | { fault: 'few_periods' | 'constant_response' | 'separated' | 'unstable' };

/** Rows of firms through time, in any order. Periods are whole numbers, so a gap shows. */
export interface Panel {
  response: Column;
  columns: readonly Column[];
  firms: readonly string[];
  periods: readonly number[];
}

export function isRefusal(result: object): result is Refusal {
  return 'fault' in result;
}

/** The rows that share each key. */
export function rowsByKey(keys: readonly (string | number)[]): number[][] {
  const groups = new Map<string | number, number[]>();
  keys.forEach((key, row) => groups.get(key)?.push(row) ?? groups.set(key, [row]));
  return [...groups.values()];
}

/** Errors that come from the spread among firms mean nothing with fewer than this. */
const FEWEST_FIRMS = 5;

export function lackOfFirms(firms: readonly string[], unknowns: number): Refusal | undefined {
  const fewest = Math.max(FEWEST_FIRMS, unknowns + 1);
  return new Set(firms).size < fewest ? { fault: 'few_firms', fewest } : undefined;
}

/** Rows that must be left over, once each unknown has taken one. */
const FEWEST_SPARE_ROWS = 10;

export function faultInResponse(response: Column, unknowns: number): Refusal | undefined {
  const fewest = unknowns + FEWEST_SPARE_ROWS;
  if (response.length < fewest) return { fault: 'few_rows', fewest };
  return response.every((value) => value === response[0])
    ? { fault: 'constant_response' }
    : undefined;
}
