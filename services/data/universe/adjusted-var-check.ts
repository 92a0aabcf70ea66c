import { ADJUSTED_VAR_MEASURES } from '../../../streams/measures/adjusted-var/catalogue.ts';
import type { Universe } from '../../../streams/messages/universe.ts';
import { InputError } from '../../platform/errors.ts';
import { someOf } from '../../platform/terminal/names.ts';

/** Refuses what the settings' schema cannot see: a misspelt firm, or two rates for one maturity. */
export function checkAdjustedVar({ firms, measures, settings }: Universe): void {
  const { portfolio, firms: listed = [], discountCurve = [] } = settings.adjustedVar;
  const maturities = discountCurve.map(({ years }) => years);
  const repeated = maturities.find((years, place) => maturities.indexOf(years) < place);
  if (repeated !== undefined) {
    throw new InputError(
      `adjustedVar.discountCurve: there are two rates for ${repeated} years. Keep one.`,
    );
  }
  // A dataset's portfolio must not stand in the way of measuring other things on fewer firms.
  if (!measures.some((name) => name !== 'default_intensity' && name in ADJUSTED_VAR_MEASURES))
    return;
  const known = firms.map(({ id }) => id);
  const named = { portfolio: portfolio.map(({ firm }) => firm), firms: listed };
  for (const [key, ids] of Object.entries(named)) {
    const stray = ids.find((id) => !known.includes(id));
    if (stray === undefined) continue;
    throw new InputError(`adjustedVar.${key}: ${stray} is no firm. Use one of ${someOf(known)}.`);
  }
}
