import type { Random } from '../../../models/random.ts';

/** A value on certain days, counted from the first that is played. Straight lines join them. */
export type Keyframes = readonly (readonly [day: number, value: number])[];

export const CRISIS = { name: 'The Harbour crisis', firstDay: 8, lastDay: 110 };
export const EARLIER_CRISIS = { name: 'The bond scare', firstDay: -580, lastDay: -500 };
export const DEFAULT_DAY = 64;

/** From 0 in calm to 1 at the worst. Spreads, the rate and the state variables follow it. */
// prettier-ignore
export const STRESS: Keyframes = [
  [-600, 0], [-540, 0.4], [-440, 0.05], [-60, 0.05], [0, 0.12], [14, 0.35], [30, 0.6], [44, 0.62],
  [63, 0.82], [64, 0.94], [70, 1], [88, 0.97], [112, 0.72], [160, 0.38], [239, 0.12],
];

/** A multiple of calm volatility. It dies down sooner than spreads do. */
// prettier-ignore
export const VOLATILITY_MULTIPLE: Keyframes = [
  [-600, 1], [-545, 2.1], [-470, 1], [0, 1], [20, 1.7], [50, 2.6], [64, 4.4], [82, 4.2], [98, 1.6],
  [120, 1.05], [239, 0.9],
];

/** The log of the market index. */
// prettier-ignore
export const MARKET: Keyframes = [
  [-1_350, -0.36], [-960, -0.25], [-580, -0.12], [-530, -0.25], [-400, -0.13], [-130, -0.04], [0, 0],
  [16, -0.05], [32, -0.12], [44, -0.1], [63, -0.2], [64, -0.28], [68, -0.29], [69, -0.36],
  [76, -0.34], [77, -0.4], [83, -0.42], [84, -0.48], [104, -0.37], [130, -0.25], [170, -0.13], [205, -0.07], [239, -0.02],
];

/** What financial shares gain in logs, beyond what the market explains. */
// prettier-ignore
export const FINANCIALS: Keyframes = [
  [-1_350, 0], [-580, 0.03], [-530, -0.04], [0, 0], [32, -0.1], [63, -0.17], [64, -0.22], [68, -0.22],
  [69, -0.25], [86, -0.36], [130, -0.22], [239, -0.1],
];

/** The failing bank's own log return, and the log of its spread against a sound bank's. */
// prettier-ignore
export const FAILING_SHARES: Keyframes = [[-60, 0], [0, -0.08], [12, -0.35], [50, -0.7], [60, -1.2], [63, -2.4]];
// prettier-ignore
export const FAILING_SPREAD: Keyframes = [[-120, 0], [0, 0.9], [3, 1.7], [12, 1.7], [50, 1.4], [63, 1.7]];

export function valuesOf(keyframes: Keyframes, days: Int32Array): Float64Array {
  return Float64Array.from(days, (day) => {
    const next = keyframes.findIndex(([keyDay]) => keyDay > day);
    if (next <= 0) return keyframes[next === 0 ? 0 : keyframes.length - 1][1];
    const [[fromDay, from], [toDay, to]] = [keyframes[next - 1], keyframes[next]];
    return from + ((to - from) * (day - fromDay)) / (toDay - fromDay);
  });
}

/** Shocks of unit variance whose volatility clusters: GJR-GARCH(1,1), with somewhat fat tails. */
export function clusteredShocks(random: Random, count: number): Float64Array {
  let variance = 1;
  return new Float64Array(count).map(() => {
    const jump = random.uniform() < 0.04 ? 2 : 0.935;
    const shock = Math.sqrt(variance) * jump * random.normal();
    // The cap leaves it to the keyframes, and not to chance, when a crisis comes.
    variance = Math.min(0.07 + (shock < 0 ? 0.09 : 0.03) * shock ** 2 + 0.87 * variance, 2);
    return shock;
  });
}

/** A random walk that passes through every keyframe, so that each seed tells the same story. */
export function walkThrough(
  keyframes: Keyframes,
  days: Int32Array,
  steps: Float64Array,
): Float64Array {
  let sum = 0;
  const walk = steps.map((step) => (sum += step));
  const pins = keyframes
    .filter(([day]) => day >= days[0] && day <= days[days.length - 1])
    .map(([day]) => [day, walk[day - days[0]]] as const);
  const drift = valuesOf(pins.length > 0 ? pins : [[0, 0]], days);
  return valuesOf(keyframes, days).map((value, at) => value + walk[at] - drift[at]);
}
