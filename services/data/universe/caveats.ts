import { DAY_MS, type IsoDate, utcDate } from '../../../streams/dates.ts';
import { CATALOGUE } from '../../../streams/measures/catalogue.ts';
import { basketLabel, basketMeantBy } from '../../../streams/measures/solvency/basket-label.ts';
import { instrumentsOf, type Universe } from '../../../streams/messages/universe.ts';
import { exchangesOf } from '../../platform/calendar/firm-hours.ts';
import { LAST_LISTED_YEAR } from '../../platform/calendar/schedules.ts';
import { someOf } from '../../platform/terminal/names.ts';

/** A monitor is warned only as it starts, and may then run for months. */
const NOTICE_DAYS = 180;

/** What a user should know of a universe that is run on these dates, or live if none are given. */
export function caveatsOn(universe: Universe, dates?: readonly IsoDate[]): string[] {
  const basket = basketMeantBy(universe.settings.solvency.index, instrumentsOf(universe));
  return [
    pastTheCalendars(universe, dates?.at(-1) ?? utcDate(Date.now() + NOTICE_DAYS * DAY_MS)),
    basket && basketLabel(basket),
    unusedBasket(universe),
  ].filter((caveat) => caveat !== undefined);
}

function unusedBasket(universe: Universe): string | undefined {
  const { settings, measures, market } = universe;
  const isProxy =
    settings.solvency.index === 'market' &&
    measures.some((name) => CATALOGUE[name].inputs.includes('equity_index'));
  if (!isProxy || basketMeantBy('eiopa', instrumentsOf(universe))?.lacking.length !== 0)
    return undefined;
  return (
    `The symmetric adjustment follows ${market ?? ''} alone, though the data has EIOPA's basket. ` +
    'To follow that, set settings.solvency.index to eiopa.'
  );
}

function pastTheCalendars({ calendar, firms }: Universe, lastDay: IsoDate): string | undefined {
  const exchanges = [...new Set([calendar.exchange ?? [], exchangesOf(firms)].flat())];
  if (exchanges.length === 0 || lastDay <= `${LAST_LISTED_YEAR}-12-31`) return undefined;
  return (
    `The built-in calendar of ${someOf(exchanges)} ends with ${LAST_LISTED_YEAR}. Later years follow ` +
    'standing rules, with no one-off closures. Upgrade Tailwatch, or list those under calendar.holidays.'
  );
}
