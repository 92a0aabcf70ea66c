import type { Measure } from '../measure.ts';

/** `system` is the configured portfolio. */
const HOLDING = { unit: 'percent', scopes: ['system', 'firm'], optIn: true } as const;
const TAIL = { unit: 'number', scopes: ['firm'], pace: 'close', optIn: true } as const;

// Bids and asks are no listed input: a live feed can bring them, and until then readings say why.
export const ADJUSTED_VAR_MEASURES = {
  default_intensity: {
    label: 'Default intensity',
    meaning: "The constant yearly rate of default at which the firm's CDS is fairly priced.",
    unit: 'percent',
    scopes: ['firm'],
    inputs: ['spreads'],
    pace: 'tick',
  },
  lc_var: {
    ...HOLDING,
    label: 'Adjusted VaR',
    meaning: 'VaR of a shareholding over the horizon: its market, liquidity and credit parts.',
    inputs: ['prices', 'spreads'],
    pace: 'tick',
  },
  market_var: {
    ...HOLDING,
    label: 'Market VaR',
    meaning: 'The part of the adjusted VaR that comes from a fall in the mid price.',
    inputs: ['prices'],
    pace: 'close',
  },
  liquidity_var: {
    ...HOLDING,
    label: 'Liquidity VaR',
    meaning: 'The part of the adjusted VaR that comes from selling at the bid.',
    inputs: ['prices'],
    pace: 'tick',
  },
  credit_var: {
    ...HOLDING,
    label: 'Credit VaR',
    meaning: "The part of the adjusted VaR that comes from the firm's chance of default.",
    inputs: ['prices', 'spreads'],
    pace: 'tick',
  },
  realised_loss: {
    ...HOLDING,
    label: 'Realised loss',
    meaning: "The loss from buying at the mid one horizon ago, and selling at today's bid.",
    inputs: ['prices'],
    pace: 'close',
  },
  tail_dependence: {
    ...TAIL,
    label: 'Tail dependence',
    meaning: "The chance that a firm's default intensity leaps, given that its shares crash.",
    inputs: ['prices', 'spreads'],
  },
  tail_dependence_liquidity: {
    ...TAIL,
    label: 'Tail dependence, price and liquidity',
    meaning: "The chance that a share's bid-ask spread leaps, given that its price crashes.",
    inputs: ['prices'],
  },
  tail_dependence_liquidity_credit: {
    ...TAIL,
    label: 'Tail dependence, liquidity and credit',
    meaning:
      "The chance that a firm's default intensity leaps, given that its bid-ask spread does.",
    inputs: ['prices', 'spreads'],
  },
} as const satisfies Record<string, Measure>;
