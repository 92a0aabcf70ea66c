/** Why a reading has no value. */
export const ABSENCES = {
  warming_up: 'There is not enough history yet.',
  no_quote: 'No quote has arrived yet.',
  no_bid_ask: 'The share has no bid and ask quotes, so the cost of selling it is unknown.',
  not_due: 'The settings have this measure computed only on some days.',
  stale: 'The last quote is too old.',
  unconfirmed: 'The last tick before the close was a spike that nothing confirmed.',
  no_exchange_rate: "No exchange rate for the firm's currency is known yet.",
  no_balance_sheet: 'No balance sheet is known yet.',
  no_capitalisation: 'No market capitalisation is known yet.',
  no_rate: 'No risk-free rate is known yet.',
  no_variation: 'The series does not move.',
  no_firms: 'No member firm has the inputs.',
  no_event: 'The event that this measure is conditional on was not seen.',
  failed_fit: 'The model could not be fitted.',
  not_computable: 'The inputs give no finite value.',
  exited: 'The firm has left the universe.',
} as const;

/** Why a reading's value deserves less trust than usual. */
export const CAVEATS = {
  fallback: 'The last fit failed, so earlier parameters or EWMA stand in.',
  cut_off: "The monitor or its feed was down at the bell, so the day's last ticks may be missing.",
  modelled: 'The default probabilities are modelled from share prices, not taken from CDS.',
  no_market: "There is no current market index, so it stands on the firms' prices alone.",
} as const;

export type Absence = keyof typeof ABSENCES;
export type Caveat = keyof typeof CAVEATS;
export type Status = 'ok' | Absence | Caveat;

/** A value, or the reason that there is none. */
export type Outcome<Value = number> = Value | Absence;

export function isAbsent<Value>(outcome: Outcome<Value>): outcome is Absence {
  return typeof outcome === 'string';
}
