/** A kind of data that a measure is computed from. */
export type Input =
  | 'market'
  | 'prices'
  | 'bids_and_asks'
  | 'spreads'
  | 'capitalisations'
  | 'balance_sheets'
  | 'net_income'
  | 'state_variables'
  | 'equity_index'
  | 'type_2_index'
  | 'holdings'
  | 'own_funds';

export type Scope = 'system' | 'group' | 'firm' | 'pair';

export const UNITS = ['percent', 'basis_points', 'money', 'number', 'count', 'seconds'] as const;

/**
 * How a value is shown. On the wire `percent` and `basis_points` are both plain fractions,
 * `money` is in the universe's money unit, and a `count` is a whole number.
 */
export type Unit = (typeof UNITS)[number];

export interface Measure {
  /** A short name for people, such as "ΔCoVaR". */
  label: string;
  /** One line that says what the number means. */
  meaning: string;
  unit: Unit;
  scopes: readonly Scope[];
  inputs: readonly Input[];
  /** How often it changes. */
  pace: 'tick' | 'close' | 'week';
  /**
   * How firms make up a group's reading. A sum or a mean lets an alert name the firms behind a move.
   * A rank does not fall merely because a firm drops out, so its alerts may clear without that firm.
   */
  total?: 'sum' | 'mean' | 'rank';
  /**
   * How an alert says its level, where "label of subject is value" would not be plain. It may have
   * {subject}, {value}, {receivers} and {side}, which is such as "at or above 5%". A list has one for each count.
   */
  wording?: string | readonly string[];
  /**
   * It describes the data, not the market: a live run always has it, and its alerts are data alerts.
   * With `live`, no other run has it.
   */
  data?: 'live' | 'live_or_replay';
  /** Too costly, or too rough, to be on unless it is asked for. */
  optIn?: boolean;
  /** It stands in for measures of this input, so it is on by default only where that is lacking. */
  onlyWithout?: Input;
}
