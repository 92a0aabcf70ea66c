import { advanceDccCopula, dccSampler, fitDccCopula } from '../copulas/dcc-copula.ts';
import { fitVine } from '../copulas/fit-vine.ts';
import { advanceVine, type Vine } from '../copulas/vine.ts';
import { type RankSampler, vineSampler } from '../copulas/vine-sampler.ts';
import type { DccFilter } from '../correlation/dcc.ts';

export const DEPENDENCE_MODELS = ['dynamic-vine', 'static-vine', 'dcc'] as const;

export interface DependenceOptions {
  model: (typeof DEPENDENCE_MODELS)[number];
  trees: number;
}

/** What joins the series' ranks, run up to some day. Plain data. */
export type Dependence = { vine: Vine } | { dcc: DccFilter };

/** `ranks` is by series, then by day. */
export function fitDependence(
  ranks: readonly Float64Array[],
  { model, trees }: DependenceOptions,
): Dependence {
  if (model === 'dcc') return { dcc: fitDccCopula(ranks) };
  return { vine: fitVine(ranks, { isDynamic: model === 'dynamic-vine', trees }) };
}

export function advanceDependence(dependence: Dependence, ranks: readonly number[]): void {
  if ('vine' in dependence) advanceVine(dependence.vine, ranks);
  else advanceDccCopula(dependence.dcc, ranks);
}

export function samplerOf(dependence: Dependence): RankSampler {
  return 'vine' in dependence ? vineSampler(dependence.vine) : dccSampler(dependence.dcc);
}
