import { MOST_HOLDINGS } from '../../../streams/measures/adjusted-var/settings.ts';
import type { Settings } from '../../../streams/measures/settings.ts';
import type { Universe } from '../../../streams/messages/universe.ts';
import { openSliceOrDemo, type SliceFlags } from '../../config/open-slice.ts';
import { DatasetSlice } from '../../data/datasets/slice.ts';
import { checkAdjustedVar } from '../../data/universe/adjusted-var-check.ts';
import { mergeSettings } from '../../data/universe/merge-settings.ts';
import { InputError } from '../../platform/errors.ts';
import { someOf } from '../../platform/terminal/names.ts';
import type { ValidateOptions } from './options.ts';

/** Three models at the monitor's own effort would take many minutes. A configuration outranks it. */
const LIGHT_ADJUSTED_VAR = { refitDays: 252, paths: 1_000 };
const USUAL_HOLDINGS = 3;

/** The slice to validate, with its portfolio and its crises settled. `demo` is the built-in one. */
export async function openValidation(
  source: string,
  flags: SliceFlags & ValidateOptions,
): Promise<DatasetSlice> {
  // Any dataset allows `price`, and each section chooses its own measures later.
  const opening = { ...flags, measures: ['price'] };
  const { slice, universeConfig } = await openSliceOrDemo(source, opening);
  const { dataset, universe } = slice;
  const given = mergeSettings(
    { adjustedVar: LIGHT_ADJUSTED_VAR },
    dataset.settings,
    universeConfig.settings,
  ) as Partial<Settings>;
  const portfolio = portfolioOf(universe, flags.holdings);
  const adjustedVar = { ...universe.settings.adjustedVar, ...given.adjustedVar, portfolio };
  const settled: Universe = {
    ...universe,
    crises: flags.crisis ?? universe.crises,
    settings: { ...universe.settings, adjustedVar },
  };
  if (flags.sections.includes('adjusted-var')) {
    checkAdjustedVar({ ...settled, measures: ['market_var'] });
  }
  return new DatasetSlice(dataset, settled, flags);
}

function portfolioOf(
  { firms, settings }: Universe,
  holdings?: readonly string[],
): Settings['adjustedVar']['portfolio'] {
  const { portfolio } = settings.adjustedVar;
  if (!holdings && portfolio.length > 0) return portfolio;
  const known = firms.map(({ id }) => id);
  const stray = holdings?.find((id) => !known.includes(id));
  if (stray !== undefined) {
    throw new InputError(`--holdings: ${stray} is no firm. Use some of ${someOf(known)}.`);
  }
  if (holdings && holdings.length > MOST_HOLDINGS) {
    throw new InputError(`--holdings takes at most ${MOST_HOLDINGS} firms.`);
  }
  return (holdings ?? known.slice(0, USUAL_HOLDINGS)).map((firm) => ({ firm, value: 1 }));
}
