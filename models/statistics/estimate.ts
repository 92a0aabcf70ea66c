/** A simulated value, with its sampling error. */
export interface Estimate {
  value: number;
  standardError: number;
}
