import {
  CATALOGUE,
  type Input,
  isMeasure,
  MEASURE_NAMES,
  type MeasureName,
} from '../../../streams/measures/catalogue.ts';
import { InputError } from '../../platform/errors.ts';
import { missingInputs, whatToAdd } from './missing-inputs.ts';

/**
 * The measures that were asked for and that the inputs allow, in the catalogue's order.
 * `default` stands for all but the opt-in ones, and the stand-ins for an input that is `inHand`.
 * That is less than `inputs` where those count what a feed may yet bring.
 */
export function selectMeasures(
  asked: readonly string[],
  inputs: readonly Input[],
  warn: (message: string) => void,
  inHand = inputs,
): MeasureName[] {
  const wanted = new Set(asked.flatMap((name) => expand(name, inHand)));
  const names = MEASURE_NAMES.filter((name) => wanted.has(name) && CATALOGUE[name].data !== 'live');
  const [kept, leftOut] = [true, false].map((isPossible) =>
    names.filter((name) => (missingInputs(name, inputs).length === 0) === isPossible),
  );
  if (leftOut.length === 0) return kept;
  const advice = whatToAdd(leftOut, inputs);
  if (kept.length === 0) {
    throw new InputError(`The data allows none of the measures that were asked for. ${advice}`);
  }
  warn(`${advice} \`tailwatch data check\` lists all that is left out.`);
  return kept;
}

/** A live run measures its data too, whatever was asked for. */
export function withDataMeasures(measures: readonly MeasureName[]): MeasureName[] {
  return MEASURE_NAMES.filter((name) => measures.includes(name) || CATALOGUE[name].data);
}

function expand(name: string, inHand: readonly Input[]): MeasureName[] {
  if (name === 'all') return MEASURE_NAMES;
  if (name === 'default') return MEASURE_NAMES.filter((each) => isDefault(each, inHand));
  if (isMeasure(name)) return [name];
  throw new InputError(`There is no measure "${name}". \`tailwatch measures\` lists them.`);
}

function isDefault(name: MeasureName, inHand: readonly Input[]): boolean {
  const { optIn, onlyWithout } = CATALOGUE[name];
  return !optIn && !(onlyWithout && inHand.includes(onlyWithout));
}
