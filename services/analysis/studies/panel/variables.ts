import { CATALOGUE, isMeasure, type MeasureName } from '../../../../streams/measures/catalogue.ts';
import type { Universe } from '../../../../streams/messages/universe.ts';
import { InputError } from '../../../platform/errors.ts';
import { someOf } from '../../../platform/terminal/names.ts';
import { HOW_TO_ADD } from '../lacking-data.ts';
import { type StudyFlags, USUAL_TERMS } from '../options.ts';
import { CONSTANT } from '../regression.ts';
import { type Trait, type Traits, variableName } from './read-traits.ts';

export type Variable =
  | { kind: 'measure'; name: MeasureName }
  | { kind: 'size'; name: 'size' }
  | { kind: 'trait'; name: string; trait: Trait };

export interface Variables {
  outcome: Variable;
  terms: Variable[];
}

export function lagName(outcome: string): string {
  return `${outcome}_lag`;
}

/** What the flags name. A trait outranks a measure of the same name. */
export function variablesOf(flags: StudyFlags, universe: Universe, traits?: Traits): Variables {
  if (flags.method === 'probit' && flags.explain === undefined) {
    throw new InputError(
      'A probit explains a trait that is 0 or 1. Give its file with --traits, and its column with --explain.',
    );
  }
  const outcome = variableOf('--explain', flags.explain ?? 'mes', universe, traits);
  const isOther = (name: string): boolean => name !== outcome.name;
  const own = traits?.names.filter(isOther) ?? [];
  const names = flags.by ?? (own.length > 0 ? own : USUAL_TERMS.filter(isOther));
  const terms = names.map((name) => variableOf('--by', name, universe, traits));
  const taken = new Set([CONSTANT, 'date', 'firm', 'simulated']);
  if (flags.method === 'gmm') taken.add(lagName(outcome.name));
  for (const { name } of [outcome, ...terms]) {
    if (taken.has(name)) {
      throw new InputError(
        `${name} would be in the model twice, and so be collinear. Take it out of --by, or rename ` +
          "its column. --method gmm adds the outcome's own lag.",
      );
    }
    taken.add(name);
  }
  return { outcome, terms };
}

function variableOf(flag: string, given: string, universe: Universe, traits?: Traits): Variable {
  const name = variableName(given);
  const trait = traits?.find(given);
  if (trait) return { kind: 'trait', name, trait };
  if (name === 'size') {
    if (universe.inputs.includes('balance_sheets')) return { kind: 'size', name };
    throw new InputError(
      `The data lacks what this study needs. Add balance sheets to get size, or name other terms with --by. ${HOW_TO_ADD}`,
    );
  }
  if (isMeasure(name)) {
    if (CATALOGUE[name].scopes.includes('firm')) return { kind: 'measure', name };
    throw new InputError(`${flag}: ${name} has no reading for a firm. Use one that has, as mes.`);
  }
  const ofFile = traits
    ? `a column of ${traits.source}: ${someOf(traits.names) || 'none has numbers'}`
    : 'a column of a file that you give with --traits';
  throw new InputError(
    `${flag}: there is no "${given}". Use size, a name from \`tailwatch measures\`, or ${ofFile}.`,
  );
}
