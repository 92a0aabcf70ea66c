import { normalCdf, normalDensity, normalQuantile } from '../statistics/normal.ts';
import { defaultThreshold } from './conditional-defaults.ts';
import type { Mode } from './event-modes.ts';
import type { Portfolio } from './portfolio.ts';
import { distance, innerProduct } from '../vectors.ts';

const MOST_ADDED = 8;
/** A point this near to a mode is sampled well enough from there. */
const REACH = 1.9;
/** How far below the highest mode an added one counts, which sets its share of the scenarios. */
const DROP = 3.5;

/**
 * Adds to the event's modes the places where it happens together with one firm's default or
 * distress, if those lie apart. The system hardly needs them, but that firm's own measures do.
 */
export function withFirmModes(modes: readonly Mode[], portfolio: Portfolio): Mode[] {
  const [highest] = modes;
  const distressThreshold = normalQuantile(portfolio.distressShare);
  const candidates = portfolio.loadings.flatMap((row, firm) => {
    const loadings = Float64Array.from(row);
    const pd = portfolio.pds[firm];
    const thresholds = pd > 0 ? [distressThreshold, defaultThreshold(pd)] : [distressThreshold];
    return thresholds.map((threshold) => centreGiven(highest.centre, loadings, threshold));
  });
  const all = [...modes];
  const gapOf = (point: Float64Array): number =>
    Math.min(...all.map(({ centre }) => distance(centre, point)));
  while (all.length < modes.length + MOST_ADDED) {
    const gaps = candidates.map(gapOf);
    const widest = Math.max(...gaps);
    if (!(widest > REACH)) break;
    all.push({ centre: candidates[gaps.indexOf(widest)], height: highest.height - DROP });
  }
  return all;
}

/**
 * The factors' mean when a firm's return is below a threshold. The event is taken to fix them
 * along the line to its mode, and to leave them standard normal across it.
 */
function centreGiven(mode: Float64Array, loadings: Float64Array, threshold: number): Float64Array {
  const common = innerProduct(loadings, mode);
  const alongPerUnit = common / (innerProduct(mode, mode) || 1);
  const deviation = Math.sqrt(1 - common * alongPerUnit);
  const depth = Math.max(-30, (threshold - common) / deviation);
  const pull = normalDensity(depth) / normalCdf(depth) / deviation;
  return mode.map((part, k) => part - pull * (loadings[k] - alongPerUnit * part));
}
