/** The adjustment is slope·((CI − AI)/AI − drift), with CI the index now and AI its mean. */
export interface AdjustmentFormula {
  slope: number;
  drift: number;
}

/** Article 172 of Regulation 2015/35. */
export const REGULATION_FORMULA: AdjustmentFormula = { slope: 0.5, drift: 0.08 };

/** The days that the index is averaged over. */
export interface AveragingWindow {
  /** The sum of the index's levels on the window's days before today, and how many they are. */
  pastSum: number;
  pastDays: number;
  /** The window's days that count at the current level: today, and any that are still to come. */
  currentDays: number;
}

export function meanLevel(window: AveragingWindow, level: number): number {
  return (window.pastSum + window.currentDays * level) / (window.pastDays + window.currentDays);
}

/** Before the corridor. Positive when the index is high, which raises the equity shock. */
export function rawAdjustment(
  { slope, drift }: AdjustmentFormula,
  window: AveragingWindow,
  level: number,
): number {
  return slope * (level / meanLevel(window, level) - 1 - drift);
}

export function withinCorridor(adjustment: number, bound: number): number {
  return Math.max(-bound, Math.min(bound, adjustment));
}

/** The level that gives this raw adjustment, allowing for the level's own part in the mean. */
export function levelGiving(
  { slope, drift }: AdjustmentFormula,
  { pastSum, pastDays, currentDays }: AveragingWindow,
  adjustment: number,
): number {
  const ratio = 1 + drift + adjustment / slope;
  return (ratio * pastSum) / (pastDays + currentDays * (1 - ratio));
}
