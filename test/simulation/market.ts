import { EXCHANGES } from '../../services/platform/calendar/exchanges.ts';
import { isTradingDay, sessionOn } from '../../services/platform/calendar/sessions.ts';
import { addDays } from '../../streams/dates.ts';

export const INDEX = 'MKT';
export const FIRMS = ['AAA', 'BBB', 'CCC', 'DDD'];
export const INSTRUMENTS = [INDEX, ...FIRMS];
export const CALENDAR = { ...EXCHANGES.XNYS.hours, exchange: 'XNYS', weekdays: [1, 2, 3, 4, 5] };
export const TICK_EVERY_MS = 2 * 3_600_000;
export const [PAST_DAYS, LIVE_DAYS] = [130, 250];
/** The year's last days are calm, so that every late truth has come in by its end. */
export const LAST_EVENTFUL_DAY = LIVE_DAYS - 45;

const SESSIONS = [];
for (let date = '2022-07-01'; SESSIONS.length < PAST_DAYS + LIVE_DAYS; date = addDays(date, 1)) {
  if (isTradingDay(CALENDAR, date)) SESSIONS.push(sessionOn(CALENDAR, date));
}

/**
 * What truly happens: a made-up market of one factor, with crashes, splits and dividends. A day has
 * its rounds of `ticks`, as they were quoted, and its `closes`, which are the last round's prices.
 */
export function simulateMarket(dice) {
  const days = SESSIONS.map((session) => ({ ...session, actions: [] }));
  const [past, live] = [days.slice(0, PAST_DAYS), days.slice(PAST_DAYS)];
  const crashes = [];
  for (let at = dice.between(5, 30); at < LAST_EVENTFUL_DAY; at += dice.between(8, 40)) {
    const [day, firm] = [live[at], dice.oneOf(FIRMS)];
    if (dice.chance(0.35)) day.actions.push(actionOn(day.date, firm, dice));
    else crashes.push({ day, firm, ...crashOf(day, dice) });
  }

  const prices = Object.fromEntries(INSTRUMENTS.map((id) => [id, dice.between(50, 150)]));
  for (const day of days) {
    for (const action of day.actions) {
      if (action.type === 'dividend') action.amount = 0.01 * prices[action.instrument];
      prices[action.instrument] =
        prices[action.instrument] / (action.ratio ?? 1) - (action.amount ?? 0);
    }
    const crash = crashes.find((each) => each.day === day);
    day.ticks = timesIn(day).map((time) => {
      const common = 0.004 * dice.normal();
      for (const id of INSTRUMENTS)
        prices[id] *= 1 + common + (id === INDEX ? 0 : 0.004 * dice.normal());
      if (crash?.time === time) {
        prices[crash.firm] *= crash.left;
        prices[INDEX] *= 0.97;
      }
      return INSTRUMENTS.map((instrument) => ({ instrument, time, price: prices[instrument] }));
    });
    day.closes = { ...prices };
  }
  return { past, live, days, crashes };
}

/** The share of the price that is `left`. Signature Bank went from 70 to 0.13. */
function crashOf(day, dice) {
  return {
    time: dice.oneOf(timesIn(day)),
    left: dice.oneOf([0.7, 0.7, 0.4, 0.4, 0.4, 0.4, 0.13 / 70]),
  };
}

function actionOn(date, instrument, dice) {
  if (dice.chance(0.25)) return { type: 'dividend', instrument, date };
  return { type: 'split', instrument, date, ratio: dice.oneOf([2, 2, 3, 4, 0.2]) };
}

/** The last is ten minutes before the bell. */
function timesIn({ open, close }) {
  const times = [];
  for (let time = close - 600_000; time > open; time -= TICK_EVERY_MS) times.unshift(time);
  return times;
}
