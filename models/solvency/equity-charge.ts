/** Each class's shock is base + share·(symmetric adjustment), by Article 169 of Regulation 2015/35. */
const SHOCKS = {
  type_1: { base: 0.39, share: 1 },
  type_2: { base: 0.49, share: 1 },
  infrastructure: { base: 0.3, share: 0.77 },
  infrastructure_corporate: { base: 0.36, share: 0.92 },
};

/** For strategic and long-term holdings of any class. */
const REDUCED_SHOCK = 0.22;
const TYPE_CORRELATION = 0.75;
/** The standard formula's, of equity with property and spread risk, and of market with other risks. */
const MARKET_CORRELATION = 0.75;
const MODULE_CORRELATION = 0.25;

export type EquityClass = keyof typeof SHOCKS;
export type Treatment = 'standard' | 'strategic' | 'long_term';

export const EQUITY_CLASSES = Object.keys(SHOCKS) as EquityClass[];

/** The fall in value to hold capital against, as a fraction. */
export function equityShock(
  equityClass: EquityClass,
  adjustment: number,
  treatment: Treatment = 'standard',
): number {
  const { base, share } = SHOCKS[equityClass];
  return treatment === 'standard' ? base + share * adjustment : REDUCED_SHOCK;
}

/** √(A² + 1.5·A·B + B²), with A the loss on type 1 and B the loss on all other classes. */
export function equityCharge(losses: readonly { class: EquityClass; loss: number }[]): number {
  let [type1, others] = [0, 0];
  for (const { class: equityClass, loss } of losses) {
    if (equityClass === 'type_1') type1 += loss;
    else others += loss;
  }
  return diversified(type1, others, TYPE_CORRELATION);
}

/** Amounts of money, each already aggregated within itself. */
export interface OtherCharges {
  market: number;
  nonMarket: number;
  operational: number;
  /** Of technical provisions and deferred taxes; positive, and taken off. */
  lossAbsorption: number;
}

/** The standard formula in two steps, with one correlation each in place of its matrices. */
export function approximateRequirement(equity: number, others: OtherCharges): number {
  const market = diversified(equity, others.market, MARKET_CORRELATION);
  const basic = diversified(market, others.nonMarket, MODULE_CORRELATION);
  return basic + others.operational - others.lossAbsorption;
}

function diversified(first: number, second: number, correlation: number): number {
  return Math.sqrt(first ** 2 + 2 * correlation * first * second + second ** 2);
}
