import { minimise } from '../optimise/minimise.ts';
import { kendallTau } from '../statistics/ranks.ts';
import {
  ARCHIMEDEAN_NAMES,
  familyOf,
  type Kind,
  type PairCopula,
  pairCopula,
} from './pair-copula.ts';
import { PairLikelihood, type PairSample } from './pair-likelihood.ts';

/** The t copula's degrees of freedom are one of these. */
const DEGREES = [2.5, 3, 4, 5, 6, 8, 10, 14, 20, 30];
/** So many of the best static families are also fitted with dynamics. */
const SHORTLIST = 3;
/** Kendall's τ must be this many standard errors from 0: a test at 5%. */
const SIGNIFICANT = 1.96;
/** In log-likelihood, far below what could sway a choice by AIC. */
const TOLERANCE = 1e-3;
/**
 * Of the level from one day to the next, where Λ is steepest. Above 1 the equation can have two
 * resting points, and a few odd days then flip a correlation's sign for good.
 */
const MAX_PERSISTENCE = 0.98;
const MIN_DAYS = 20;

/** A copula as it stood before the sample's first day. */
interface Candidate {
  copula: PairCopula;
  aic: number;
  likelihood: PairLikelihood;
}

/** Leaves out the days on which either rank is NaN. */
export function pairSampleOf(u: Float64Array, v: Float64Array): PairSample {
  const hasBoth = (_: number, day: number): boolean => !Number.isNaN(u[day] + v[day]);
  return u.every(hasBoth) ? { u, v } : { u: u.filter(hasBoth), v: v.filter(hasBoth) };
}

/** The copula with the lowest AIC, or none if the pair passes for independent. */
export function selectPair(sample: PairSample, isDynamic: boolean): PairCopula | undefined {
  const days = sample.u.length;
  if (days < MIN_DAYS) return undefined;
  const tau = kendallTau(sample.u, sample.v);
  if (Math.abs(tau) * Math.sqrt((9 * days * (days - 1)) / (4 * days + 10)) < SIGNIFICANT)
    return undefined;
  const candidates = [
    fitStatic({ family: 'normal' }, sample, correlationAt(tau)),
    fitStaticStudent(sample, tau),
    // These know no negative dependence. Their tail dependence is of the size of τ.
    ...(tau > 0 ? ARCHIMEDEAN_NAMES : []).map((family) => fitStatic({ family }, sample, tau)),
  ].sort(byAic);
  if (isDynamic)
    candidates.push(...candidates.slice(0, SHORTLIST).map((each) => fitDynamic(each, sample)));
  return candidates.sort(byAic)[0].copula;
}

export function fitDynamicStudent(sample: PairSample): PairCopula | undefined {
  if (sample.u.length < MIN_DAYS) return undefined;
  return fitDynamic(fitStaticStudent(sample, kendallTau(sample.u, sample.v)), sample).copula;
}

function byAic(first: Candidate, second: Candidate): number {
  return first.aic - second.aic;
}

function correlationAt(tau: number): number {
  return Math.sin((Math.PI / 2) * tau);
}

function fitStatic(kind: Kind, sample: PairSample, firstLevel: number): Candidate {
  const likelihood = new PairLikelihood(familyOf(kind), sample);
  const { link } = likelihood.family;
  const { point, value } = minimise({
    objective: likelihood.static,
    start: [link.drive(Math.max(-0.95, Math.min(firstLevel, 0.95)))],
    lower: [-link.limit],
    upper: [link.limit],
    tolerance: TOLERANCE,
  });
  const parameters = kind.family === 't' ? 2 : 1;
  const copula = pairCopula(kind, link.level(point[0]));
  return { copula, aic: 2 * (value + parameters), likelihood };
}

function fitStaticStudent(sample: PairSample, tau: number): Candidate {
  const middle = DEGREES[DEGREES.length / 2];
  const first = fitStatic({ family: 't', degrees: middle }, sample, correlationAt(tau));
  const fit = (kind: Kind): Candidate => fitStatic(kind, sample, first.copula.level);
  const thinner = walkDegrees(first, 1, fit);
  return thinner === first ? walkDegrees(first, -1, fit) : thinner;
}

/** A moving correlation explains some of what a static t copula takes for fat tails. */
function fitDynamic(from: Candidate, sample: PairSample): Candidate {
  return walkDegrees(withDynamics(from), 1, (kind, { copula }) =>
    withDynamics({
      copula: { ...copula, kind },
      likelihood: new PairLikelihood(familyOf(kind), sample),
    }),
  );
}

/** Steps a t copula along the degrees of freedom for as long as the likelihood rises. */
function walkDegrees(
  best: Candidate,
  step: 1 | -1,
  fit: (kind: Kind, last: Candidate) => Candidate,
): Candidate {
  const { kind } = best.copula;
  if (kind.family !== 't') return best;
  const degrees = DEGREES[DEGREES.indexOf(kind.degrees) + step];
  const next = degrees === undefined ? best : fit({ family: 't', degrees }, best);
  return next.aic < best.aic ? walkDegrees(next, step, fit) : best;
}

/** Every point that the search visits is a valid model, so one that stops early still serves. */
function withDynamics({ copula: from, likelihood }: Omit<Candidate, 'aic'>): Candidate {
  const { kind, level, dynamics: last } = from;
  const { meanNews, family } = likelihood;
  const { link } = family;
  const mostMemory = MAX_PERSISTENCE / link.slope(link.level(0));
  const { point, value } = minimise({
    objective: likelihood.dynamic(level),
    start: last
      ? [last.constant, last.memory, last.weight]
      : [link.drive(level) - link.usualWeight * meanNews, 0, link.usualWeight],
    lower: [-Infinity, -mostMemory],
    upper: [Infinity, mostMemory],
    tolerance: TOLERANCE,
  });
  const [constant, memory, weight] = point;
  const parameters = kind.family === 't' ? 4 : 3;
  const copula = pairCopula(kind, level, { constant, memory, weight }, meanNews);
  return { copula, aic: 2 * (value + parameters), likelihood };
}
