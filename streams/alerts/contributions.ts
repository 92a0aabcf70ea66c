import { CATALOGUE, type MeasureName } from '../measures/catalogue.ts';
import type { Contributor } from '../messages/alerts.ts';
import { SHARED_OUT_BY } from './plan.ts';
import type { Snapshot } from './snapshot.ts';

const IN_LIABILITIES: readonly MeasureName[] = ['dip', 'etl'];
const IN_SHARES_OF_LIABILITIES: readonly MeasureName[] = ['dip_unit', 'dip_share', 'psd'];

/** One measure of one subject. */
export interface Whole {
  measure: MeasureName;
  subject: string;
  /** The firms that make it up: itself, for a firm's reading. */
  members: readonly string[];
}

/** One reading at two moments. */
export interface Comparison extends Whole {
  before: Snapshot;
  after: Snapshot;
  capitalRatio: number;
}

/**
 * Each firm's part in a move; the parts add up to it. A firm that came or went is all membership.
 * For the others, what new liabilities did is taken to first order, and the rest is the market's.
 */
export function contributionsTo(comparison: Comparison): Contributor[] {
  const { measure, subject, members, before, after } = comparison;
  // From the earlier mean, or a firm would seem to lower it merely by shrinking.
  const centre = before.values.get(measure)?.get(subject);
  const [was, is] = [before, after].map((snapshot) => partsIn(comparison, snapshot, centre));
  const scale = scaleOf(comparison);
  return members.flatMap((firm) => {
    const [from, to] = [was.get(firm), is.get(firm)];
    if (from === undefined && to === undefined) return [];
    const change = (to ?? 0) - (from ?? 0);
    if (from === undefined || to === undefined) {
      return [{ firm, change, market: 0, membership: change, balanceSheet: 0 }];
    }
    const membership = from * scale.byMembership - from;
    const balanceSheet = sheetEffect(comparison, firm, from + membership, scale.bySheets);
    const market = change - membership - balanceSheet;
    return [{ firm, change, market, membership, balanceSheet }];
  });
}

/** What each counted firm adds to the reading; for a mean, to its distance from `centre`. */
export function partsIn(whole: Whole, snapshot: Snapshot, centre = 0): Map<string, number> {
  const { measure, subject, members } = whole;
  const values = snapshot.values.get(measure) ?? new Map<string, number>();
  const counted = members.filter((firm) => values.has(firm));
  const valueOf = (firm: string): number => values.get(firm) ?? 0;
  if (members[0] === subject) return new Map(counted.map((firm) => [firm, valueOf(firm)]));
  if (CATALOGUE[measure].total === 'sum') {
    return new Map(counted.map((firm) => [firm, Math.max(valueOf(firm), 0)]));
  }
  if (CATALOGUE[measure].total === 'mean') {
    return times(meanWeights(counted, snapshot), (firm) => valueOf(firm) - centre);
  }
  if (!SHARED_OUT_BY.has(measure)) return new Map();
  return times(sharesOf(lossWeights(measure, snapshot)), () => valueOf(subject));
}

/** A weight changes with its total, and that with who is counted and with new balance sheets. */
function scaleOf(comparison: Comparison): { byMembership: number; bySheets: number } {
  const { measure, members, before, after } = comparison;
  const isMean = CATALOGUE[measure].total === 'mean';
  if (!isMean && !IN_SHARES_OF_LIABILITIES.includes(measure))
    return { byMembership: 1, bySheets: 1 };
  const sizesIn = (snapshot: Snapshot): Map<string, number> => {
    const { values, instruments } = snapshot;
    if (isMean)
      return meanWeights(
        members.filter((firm) => values.get(measure)?.has(firm)),
        snapshot,
      );
    const firms = [...lossWeights(measure, snapshot).keys()];
    return new Map(firms.map((firm) => [firm, instruments.get(firm)?.liabilities ?? 0]));
  };
  const [was, is] = [before, after].map(sizesIn);
  const stayed = [...was.keys()].filter((firm) => is.has(firm));
  const total = (sizes: Map<string, number>, firms = [...sizes.keys()]): number =>
    firms.reduce((sum, firm) => sum + (sizes.get(firm) ?? 0), 0);
  const [shareWas, shareIs] = [was, is].map((sizes) => total(sizes, stayed) / total(sizes));
  const bySheets = isMean ? 1 : total(was, stayed) / total(is, stayed);
  return { byMembership: shareIs / shareWas || 1, bySheets: bySheets || 1 };
}

function sheetEffect(comparison: Comparison, firm: string, part: number, scale: number): number {
  const { measure, subject, members, before, after, capitalRatio } = comparison;
  const { liabilities: from } = before.instruments.get(firm) ?? {};
  const { liabilities: to, capitalisation } = after.instruments.get(firm) ?? {};
  if (!from || !to) return 0;
  if (IN_LIABILITIES.includes(measure) || IN_SHARES_OF_LIABILITIES.includes(measure)) {
    return part * ((to / from) * scale - 1);
  }
  if (from === to) return 0;
  const values = after.values.get(measure);
  if (measure === 'srisk') {
    const [value, effect] = [values?.get(firm) ?? 0, capitalRatio * (to - from)];
    return firm === subject ? effect : Math.max(value, 0) - Math.max(value - effect, 0);
  }
  if (measure !== 'leverage' || !capitalisation) return 0;
  const counted = members.filter((each) => values?.has(each));
  return ((meanWeights(counted, after).get(firm) ?? 0) * (to - from)) / capitalisation;
}

/** By capitalisation, or equal if no firm has one, as the means themselves are. */
function meanWeights(firms: readonly string[], { instruments }: Snapshot): Map<string, number> {
  const sizeOf = (firm: string): number => instruments.get(firm)?.capitalisation ?? 0;
  const sized = firms.filter((firm) => sizeOf(firm) > 0);
  const weights = new Map(sized.map((firm) => [firm, sizeOf(firm)]));
  return sharesOf(sized.length > 0 ? weights : new Map(firms.map((firm) => [firm, 1])));
}

/** The credit portfolio's firms, each with its premium, or else its spread times its liabilities. */
function lossWeights(measure: MeasureName, { values, instruments }: Snapshot): Map<string, number> {
  const premiums = values.get(SHARED_OUT_BY.get(measure) ?? measure);
  const weights = new Map<string, number>();
  for (const [id, { spread, liabilities }] of instruments) {
    const weight = premiums ? premiums.get(id) : spread && liabilities && spread * liabilities;
    if (weight !== undefined) weights.set(id, weight);
  }
  return weights;
}

function sharesOf(weights: Map<string, number>): Map<string, number> {
  const total = [...weights.values()].reduce((sum, weight) => sum + weight, 0);
  return times(weights, () => (total > 0 ? 1 / total : 0));
}

function times(values: Map<string, number>, factorOf: (firm: string) => number): typeof values {
  return new Map(Array.from(values, ([firm, value]) => [firm, value * factorOf(firm)]));
}
