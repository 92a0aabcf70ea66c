import { normalCdf } from '../statistics/normal.ts';
import { HIGHEST_PD } from './default-probability.ts';

const YEARS = 5;
/** The mean share of its liabilities that a firm's assets are worth when it defaults. */
const BARRIER = 0.5;
/** The variance of that share's logarithm. */
const BARRIER_VARIANCE = 0.3 ** 2;
const LOSS_GIVEN_DEFAULT = 0.5;
/** The model takes all of a bank's liabilities for debt. Fitted to US CDS of 2003 to 2010. */
const SCALE = 0.13;

/**
 * The five-year spread, as a fraction, in the CreditGrades model (Finger, 2002). With E the
 * capitalisation, D the liabilities and σ the share's yearly volatility, the firm survives with
 * P = Φ(ln d/A − A/2) − d·Φ(−ln d/A − A/2), where A² = 5·(σ·E/(E + D/2))² + 0.09 and
 * d = (1 + 2E/D)·e^0.09. The spread is 0.13·0.5·−ln(P)/5.
 */
export function creditGradesSpread(
  capitalisation: number,
  liabilities: number,
  volatility: number,
): number {
  const barrier = BARRIER * liabilities;
  const assets = capitalisation + barrier;
  const assetVolatility = (volatility * capitalisation) / assets;
  const deviation = Math.sqrt(YEARS * assetVolatility ** 2 + BARRIER_VARIANCE);
  const logCover = Math.log(assets / barrier) + BARRIER_VARIANCE;
  const distance = logCover / deviation;
  // 1 − P, which keeps its digits for a safe firm.
  const failure =
    normalCdf(deviation / 2 - distance) + Math.exp(logCover) * normalCdf(-distance - deviation / 2);
  return (SCALE * LOSS_GIVEN_DEFAULT * -Math.log1p(-Math.min(failure, HIGHEST_PD))) / YEARS;
}
