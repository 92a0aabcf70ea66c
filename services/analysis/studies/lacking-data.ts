import type { MeasureName } from '../../../streams/measures/catalogue.ts';
import type { Universe } from '../../../streams/messages/universe.ts';
import { missingInputs, whatToAdd } from '../../data/universe/missing-inputs.ts';

export const HOW_TO_ADD = '`tailwatch data import` joins more files to a dataset.';

/** What to add to the data to get these measures, if anything is lacking. */
export function lackFor(
  { inputs }: Universe,
  measures: readonly MeasureName[],
): string | undefined {
  const leftOut = measures.filter((name) => missingInputs(name, inputs).length > 0);
  return leftOut.length > 0 ? `${whatToAdd(leftOut, inputs)} ${HOW_TO_ADD}` : undefined;
}
