import type { Measure } from '../measure.ts';

const OF_THE_INDEX = { scopes: ['system'], inputs: ['equity_index'], pace: 'tick' } as const;
const SHOCK = { ...OF_THE_INDEX, unit: 'percent' } as const;
const OF_HOLDINGS = { ...OF_THE_INDEX, inputs: ['equity_index', 'holdings'] } as const;
const BACKTEST = { ...OF_THE_INDEX, unit: 'percent', pace: 'close' } as const;
const OF_BOTH_TYPES = {
  ...BACKTEST,
  unit: 'number',
  inputs: ['equity_index', 'type_2_index'],
} as const;
const AGAINST_MES = {
  unit: 'number',
  scopes: ['system'],
  inputs: ['market', 'prices'],
  pace: 'week',
} as const;
const AGAINST_COVAR = {
  ...AGAINST_MES,
  inputs: ['market', 'prices', 'state_variables'],
  optIn: true,
} as const;

export const SOLVENCY_MEASURES = {
  symmetric_adjustment: {
    label: 'Symmetric adjustment',
    meaning: 'What Solvency II adds to the equity shock when shares are dear, or takes off it.',
    unit: 'percent',
    ...OF_THE_INDEX,
  },
  symmetric_adjustment_raw: {
    label: 'Symmetric adjustment, unbounded',
    meaning: 'The symmetric adjustment before it is held within its corridor.',
    unit: 'percent',
    ...OF_THE_INDEX,
  },
  symmetric_adjustment_bound: {
    label: 'Corridor',
    meaning: "The symmetric adjustment's cap on the day; its floor is the negative of this.",
    unit: 'percent',
    ...OF_THE_INDEX,
    pace: 'close',
  },
  symmetric_adjustment_month_end: {
    label: 'Month-end adjustment',
    meaning: "The symmetric adjustment at the month's end, if prices stay where they are.",
    unit: 'percent',
    ...OF_THE_INDEX,
  },
  symmetric_adjustment_qis5: {
    label: 'QIS5 adjustment',
    meaning: 'The symmetric adjustment by the earlier rule, with a one-year mean.',
    unit: 'percent',
    ...OF_THE_INDEX,
  },
  equity_index: {
    label: 'Equity index',
    meaning: 'The index behind the symmetric adjustment; by default the market, as a proxy.',
    unit: 'number',
    ...OF_THE_INDEX,
  },
  equity_index_mean: {
    label: 'Equity index, mean',
    meaning: "The equity index's mean over the last 36 months.",
    unit: 'number',
    ...OF_THE_INDEX,
  },
  equity_index_at_cap: {
    label: 'Index level at the cap',
    meaning: 'The level at which the symmetric adjustment would reach its cap today.',
    unit: 'number',
    ...OF_THE_INDEX,
  },
  equity_index_at_floor: {
    label: 'Index level at the floor',
    meaning: 'The level at which the symmetric adjustment would reach its floor today.',
    unit: 'number',
    ...OF_THE_INDEX,
  },
  equity_shock_type_1: {
    label: 'Type 1 shock',
    meaning: 'The fall to hold capital against, for shares listed in the EEA or the OECD.',
    ...SHOCK,
  },
  equity_shock_type_2: {
    label: 'Type 2 shock',
    meaning: 'The fall to hold capital against, for other shares and alternative investments.',
    ...SHOCK,
  },
  equity_shock_infrastructure: {
    label: 'Infrastructure shock',
    meaning: 'The fall to hold capital against, for qualifying infrastructure equity.',
    ...SHOCK,
  },
  equity_shock_infrastructure_corporate: {
    label: 'Infrastructure corporate shock',
    meaning: 'The fall to hold capital against, for qualifying infrastructure corporates.',
    ...SHOCK,
  },
  equity_holdings: {
    label: 'Equity holdings',
    meaning: 'The value of your holdings at current prices.',
    unit: 'money',
    ...OF_HOLDINGS,
  },
  equity_scr: {
    label: 'Equity charge',
    meaning: 'The capital that the standard formula requires for your holdings.',
    unit: 'money',
    ...OF_HOLDINGS,
  },
  solvency_ratio: {
    label: 'Solvency ratio (approximate)',
    meaning:
      'Own funds over the capital requirement; an approximation in which only equities move.',
    unit: 'percent',
    ...OF_HOLDINGS,
    inputs: ['equity_index', 'holdings', 'own_funds'],
  },
  empirical_stress: {
    label: 'Empirical stress',
    meaning: "The index's one-year loss that history has exceeded 0.5% of the time.",
    ...BACKTEST,
  },
  empirical_stress_es: {
    label: 'Empirical stress, shortfall',
    meaning: "The mean of the index's one-year losses at or beyond the empirical stress.",
    ...BACKTEST,
  },
  basis_risk: {
    label: 'Basis risk',
    meaning:
      "Your holdings' empirical stress less the index's; positive if the index flatters them.",
    ...BACKTEST,
    inputs: ['equity_index', 'holdings'],
  },
  implied_confidence: {
    label: 'Implied confidence',
    meaning: "The share of past one-year returns that today's type 1 shock would have covered.",
    ...BACKTEST,
  },
  type_correlation: {
    label: 'Type correlation',
    meaning: "Five years' correlation of type 1 and type 2 annual returns; the formula takes 0.75.",
    ...OF_BOTH_TYPES,
  },
  type_correlation_tail: {
    label: 'Type correlation, tail',
    meaning: 'The same over all days on which both returns were in their worst 0.5%.',
    ...OF_BOTH_TYPES,
  },
  procyclicality: {
    label: 'Procyclicality',
    meaning:
      "Weekly correlation of the type 1 shock with firms' mean state CoVaR; negative dampens.",
    ...AGAINST_COVAR,
  },
  procyclicality_lagged: {
    label: 'Procyclicality, lagged',
    meaning: "Procyclicality against state CoVaR, with the week before's shock.",
    ...AGAINST_COVAR,
  },
  procyclicality_mes: {
    label: 'Procyclicality by MES',
    meaning: "Weekly correlation of the type 1 shock with firms' mean MES; negative dampens.",
    ...AGAINST_MES,
  },
  procyclicality_mes_lagged: {
    label: 'Procyclicality by MES, lagged',
    meaning: "Procyclicality against MES, with the week before's shock.",
    ...AGAINST_MES,
  },
} as const satisfies Record<string, Measure>;
