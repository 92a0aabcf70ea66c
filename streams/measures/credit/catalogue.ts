import type { Measure } from '../measure.ts';

const SYSTEMIC = { inputs: ['spreads', 'balance_sheets'], pace: 'tick' } as const;
const MODELLED = {
  inputs: ['prices', 'capitalisations', 'balance_sheets'],
  pace: 'tick',
} as const;

export const CREDIT_MEASURES = {
  pd: {
    label: 'PD',
    meaning: 'One-year risk-neutral default probability, implied by the CDS spread.',
    unit: 'percent',
    scopes: ['firm'],
    inputs: ['spreads'],
    pace: 'tick',
    wording: 'The chance that {subject} defaults within a year (PD) is {value}, {side}',
  },
  psd: {
    label: 'PSD',
    meaning:
      'Probability of a systemic event: default losses above a set share of all liabilities.',
    unit: 'percent',
    scopes: ['system'],
    ...SYSTEMIC,
    wording: 'The chance of a systemic event within a year (PSD) is {value}, {side}',
  },
  etl: {
    label: 'ETL',
    meaning: 'Expected total loss, given a systemic event.',
    unit: 'money',
    scopes: ['system'],
    ...SYSTEMIC,
  },
  dip: {
    label: 'DIP',
    meaning:
      'Distress insurance premium: the price of a year’s cover for losses in a systemic event.',
    unit: 'money',
    scopes: ['system', 'group', 'firm'],
    ...SYSTEMIC,
    total: 'sum',
  },
  dip_unit: {
    label: 'DIP per unit',
    meaning: 'The distress insurance premium over the whole system’s liabilities.',
    unit: 'basis_points',
    scopes: ['system', 'group', 'firm'],
    ...SYSTEMIC,
    total: 'sum',
    wording:
      'The price of insuring {subject} against distress (DIP) is {value} of all liabilities, {side}',
  },
  dip_share: {
    label: 'DIP share',
    meaning:
      'The part of the system’s distress insurance premium that a firm or group accounts for.',
    unit: 'percent',
    scopes: ['group', 'firm'],
    ...SYSTEMIC,
    total: 'sum',
  },
  copd: {
    label: 'CoPD',
    meaning: 'Probability that the firm defaults, given a systemic event.',
    unit: 'percent',
    scopes: ['firm'],
    ...SYSTEMIC,
  },
  copsd: {
    label: 'CoPSD',
    meaning: 'Probability of a systemic event, given that the firm is in distress.',
    unit: 'percent',
    scopes: ['firm'],
    ...SYSTEMIC,
  },
  dip_standalone: {
    label: 'Standalone DIP',
    meaning: 'A group’s distress insurance premium per unit, as a system of its own.',
    unit: 'basis_points',
    scopes: ['group'],
    ...SYSTEMIC,
    pace: 'close',
    optIn: true,
  },
  rank_bucket: {
    label: 'Rank bucket',
    meaning: 'The firm’s fifth by systemic importance, from 1 for the highest to 5.',
    unit: 'count',
    scopes: ['firm'],
    ...SYSTEMIC,
    pace: 'close',
  },
  rank_top_share: {
    label: 'Time near the top',
    meaning: 'The share of this run’s closes that the firm has spent in the top two fifths.',
    unit: 'percent',
    scopes: ['firm'],
    ...SYSTEMIC,
    pace: 'close',
  },
  pd_equity: {
    label: 'Modelled PD',
    meaning: 'One-year default probability, modelled from the share. Too rough to judge a firm by.',
    unit: 'percent',
    scopes: ['firm'],
    ...MODELLED,
    optIn: true,
  },
  dip_equity: {
    label: 'Modelled DIP',
    meaning:
      'The distress insurance premium per unit, modelled from shares in place of CDS. Read its trend, not its level.',
    unit: 'basis_points',
    scopes: ['system', 'group'],
    ...MODELLED,
    onlyWithout: 'spreads',
  },
} as const satisfies Record<string, Measure>;
