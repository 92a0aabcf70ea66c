import type { DccParameters } from '../correlation/dcc.ts';
import { MAX_PERSISTENCE } from '../correlation/fit-dcc.ts';
import { type GarchFilter, persistenceOf } from '../volatility/garch.ts';
import { SHAPES } from '../volatility/search.ts';

/** A search stops about this close to a bound that holds it. */
const NEAR = 1e-6;

/** The bounds of the search that a fitted GARCH model lies on, in words. */
export function garchBounds({ parameters, variance }: GarchFilter): string[] {
  const { omega, alpha, gamma, beta, degrees = NaN, skew = NaN } = parameters;
  const slackOf = (value: number, shape: number): number =>
    Math.min(value - SHAPES.least[shape], SHAPES.most[shape] - value);
  return reached({
    'ω = 0': omega / variance,
    'α = 0': alpha,
    'α + γ = 0': gamma === 0 ? NaN : alpha + gamma,
    'β = 0': beta,
    'persistence = 1': 1 - persistenceOf(parameters),
    'ν at a limit': slackOf(1 / degrees, 0),
    'ξ at a limit': slackOf(skew, 1),
  });
}

export function dccBounds({ a, b }: DccParameters): string[] {
  return reached({ 'a = 0': a, 'b = 0': b, 'a + b = 1': MAX_PERSISTENCE - a - b });
}

function reached(slacks: Record<string, number>): string[] {
  return Object.keys(slacks).filter((bound) => slacks[bound] < NEAR);
}
