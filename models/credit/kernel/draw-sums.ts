import { KERNEL_BASE64 } from './compiled.ts';

/** Firms that default independently, each with its tilted probability q. */
export interface TiltedFirms {
  /** l in whole units, of which `threshold` make the event. Their sum is below 2³¹. */
  losses: Int32Array;
  threshold: number;
  tilted: Float64Array;
  /** θ, for losses as shares of the threshold, and e^(θl) by firm. */
  tilt: number;
  growth: Float64Array;
}

type Kernel = Record<'MOST_FIRMS' | 'LOSSES' | 'TILTED' | 'GROWTH' | 'SUMS', { value: number }> & {
  memory: WebAssembly.Memory;
  sumDraws(firms: number, draws: number, threshold: number, tilt: number, seed: number): void;
};

export const LEAST_DRAWS = 4;
export const MOST_DRAWS = 4096;

const bytes = Uint8Array.from(atob(KERNEL_BASE64), (character) => character.charCodeAt(0));
const kernel = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as Kernel;
const { buffer } = kernel.memory;
const capacity = kernel.MOST_FIRMS.value;
const losses = new Int32Array(buffer, kernel.LOSSES.value, capacity);
const tilted = new Float64Array(buffer, kernel.TILTED.value, capacity);
const growth = new Float64Array(buffer, kernel.GROWTH.value, capacity);
const sums = new Float32Array(buffer, kernel.SUMS.value, 2 * capacity);

/**
 * Draws the firms' defaults as a Latin hypercube: each defaults in just its share q of the draws,
 * whose number is a power of two. With O the loss of the others in a draw, it sums e^(−θ·(O − 1))
 * twice for each firm: over the draws that are events if it defaults, and over those that are
 * events without it. Returns these pairs, firm after firm; the next call overwrites them.
 */
export function drawSums(firms: TiltedFirms, draws: number, seed: number): Float32Array {
  losses.set(firms.losses);
  tilted.set(firms.tilted);
  growth.set(firms.growth);
  kernel.sumDraws(firms.losses.length, draws, firms.threshold, firms.tilt, seed);
  return sums;
}
