import {
  CATALOGUE,
  type Input,
  isMeasure,
  MEASURE_NAMES,
  type MeasureName,
} from '../../../streams/measures/catalogue.ts';
import { InputError } from '../../platform/errors.ts';

/**
 * The measures that were asked for and that the inputs allow, in the catalogue's order.
 * `default` stands for all but the costly ones.
 */
export function selectMeasures(
  asked: readonly string[],
  inputs: readonly Input[],
  warn: (message: string) => void,
): MeasureName[] {
  const wanted = new Set(asked.flatMap(expand));
  const lacking = (name: MeasureName): Input[] =>
    CATALOGUE[name].inputs.filter((input) => !inputs.includes(input));
  const names = MEASURE_NAMES.filter((name) => wanted.has(name));
  const [kept, leftOut] = [true, false].map((isPossible) =>
    names.filter((name) => (lacking(name).length === 0) === isPossible),
  );
  if (leftOut.length === 0) return kept;
  const missing = [...new Set(leftOut.flatMap(lacking))].join(', ').replaceAll('_', ' ');
  const message = `The data has no ${missing}, so these measures are left out: ${leftOut.join(', ')}.`;
  if (kept.length === 0) throw new InputError(`${message} Ask for others, or add the data.`);
  warn(message);
  return kept;
}

function expand(name: string): MeasureName[] {
  if (name === 'all') return MEASURE_NAMES;
  if (name === 'default') return MEASURE_NAMES.filter((each) => !CATALOGUE[each].optIn);
  if (isMeasure(name)) return [name];
  throw new InputError(`There is no measure "${name}". \`tailwatch measures\` lists them.`);
}
