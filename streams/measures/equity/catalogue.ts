import type { Measure } from '../measure.ts';

const EVERY_LEVEL = ['system', 'group', 'firm'] as const;
const AGAINST_THE_MARKET = {
  unit: 'percent',
  scopes: EVERY_LEVEL,
  inputs: ['market', 'prices'],
  pace: 'tick',
} as const;
const GIVEN_THE_STATE = {
  ...AGAINST_THE_MARKET,
  inputs: ['market', 'prices', 'state_variables'],
  pace: 'week',
  optIn: true,
} as const;

export const EQUITY_MEASURES = {
  mes: {
    label: 'MES',
    meaning: "The firm's mean loss on the market's worst 5% of days in the last year.",
    ...AGAINST_THE_MARKET,
    total: 'mean',
    wording: "The mean loss of {subject} on the market's worst days (MES) is {value}, {side}",
  },
  covar: {
    label: 'CoVaR',
    meaning: "The market's 5% value at risk on a day when the firm is at its own.",
    ...AGAINST_THE_MARKET,
    total: 'mean',
  },
  delta_covar: {
    label: 'ΔCoVaR',
    meaning: "What the firm's distress adds to the market's value at risk.",
    ...AGAINST_THE_MARKET,
    total: 'mean',
    wording:
      "The distress of {subject} would add {value} to the market's value at risk (ΔCoVaR), {side}",
  },
  lrmes: {
    label: 'LRMES',
    meaning: 'The share of its value that the firm would lose if the market fell by 40%.',
    ...AGAINST_THE_MARKET,
    total: 'mean',
  },
  srisk: {
    label: 'SRISK',
    meaning: 'The capital that would be missing if the market fell by 40%; negative is a surplus.',
    unit: 'money',
    scopes: EVERY_LEVEL,
    inputs: ['market', 'prices', 'capitalisations', 'balance_sheets'],
    pace: 'tick',
    total: 'sum',
  },
  leverage: {
    label: 'Leverage',
    meaning: 'Liabilities plus market capitalisation, over market capitalisation.',
    unit: 'number',
    scopes: EVERY_LEVEL,
    inputs: ['prices', 'capitalisations', 'balance_sheets'],
    pace: 'tick',
    total: 'mean',
  },
  covar_state: {
    label: 'State CoVaR',
    meaning: "The market's weekly 1% value at risk with the firm at its own, given the economy.",
    ...GIVEN_THE_STATE,
  },
  delta_covar_state: {
    label: 'State ΔCoVaR',
    meaning: "What the firm's distress adds to that weekly value at risk.",
    ...GIVEN_THE_STATE,
  },
  interconnectedness: {
    label: 'Interconnectedness',
    meaning: "The firm's part in the principal components that drive the system's variance (PCAS).",
    unit: 'number',
    scopes: ['firm'],
    inputs: ['prices'],
    pace: 'close',
    optIn: true,
  },
  absorption: {
    label: 'Absorption',
    meaning: "The share of the firms' movements that their first principal component explains.",
    unit: 'percent',
    scopes: ['system'],
    inputs: ['prices'],
    pace: 'close',
    optIn: true,
  },
  z_score: {
    label: 'Z-score',
    meaning:
      "How many standard deviations the return on assets must fall to use up the firm's equity.",
    unit: 'number',
    scopes: ['firm'],
    inputs: ['balance_sheets', 'net_income'],
    pace: 'close',
  },
  z_score_market: {
    label: 'Z-score from shares',
    meaning: "The mean of the share's last five quarterly returns, over their standard deviation.",
    unit: 'number',
    scopes: ['firm'],
    inputs: ['prices'],
    pace: 'close',
  },
} as const satisfies Record<string, Measure>;
