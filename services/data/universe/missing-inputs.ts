import { CATALOGUE, type Input, type MeasureName } from '../../../streams/measures/catalogue.ts';
import { allOf } from '../../../streams/text/lists.ts';
import { groupBy } from '../../platform/group-by.ts';

export const INPUT_NAMES: Record<Input, string> = {
  market: 'a market index',
  prices: 'share prices',
  bids_and_asks: 'bids and asks',
  spreads: 'CDS spreads',
  capitalisations: 'capitalisations',
  balance_sheets: 'balance sheets',
  net_income: 'net income',
  state_variables: 'state variables',
  equity_index: 'an equity index',
  type_2_index: 'a type 2 index',
  holdings: 'holdings',
  own_funds: 'own funds',
};

const MOST_SENTENCES = 3;
const MOST_NAMED = 3;

export function missingInputs(measure: MeasureName, inputs: readonly Input[]): Input[] {
  return CATALOGUE[measure].inputs.filter((input) => !inputs.includes(input));
}

/** "Add CDS spreads to get DIP, DIP per unit and 8 more.", for the inputs that would add most. */
export function whatToAdd(leftOut: readonly MeasureName[], inputs: readonly Input[]): string {
  const byNeeds = groupBy(leftOut, (measure) =>
    allOf(missingInputs(measure, inputs).map((input) => INPUT_NAMES[input])),
  );
  return [...byNeeds]
    .sort(([, first], [, second]) => second.length - first.length)
    .slice(0, MOST_SENTENCES)
    .map(([needs, some]) => `Add ${needs} to get ${named(some)}.`)
    .join(' ');
}

/** A family's headline measures are those with the most kinds of subject, so they come first. */
function named(measures: readonly MeasureName[]): string {
  const labels = measures
    .map((measure) => CATALOGUE[measure])
    .sort((first, second) => second.scopes.length - first.scopes.length)
    .map(({ label }) => label);
  const rest = labels.length > MOST_NAMED ? labels.splice(MOST_NAMED - 1) : [];
  return allOf(rest.length > 0 ? [...labels, `${rest.length} more`] : labels);
}
