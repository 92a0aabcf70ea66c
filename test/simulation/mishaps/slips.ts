import { addDays } from '../../../streams/dates.ts';
import { HOUR, SECOND } from '../script.ts';
import { stretch } from './false-life.ts';

export const SLIPS = {
  'pence for pounds'(script, { day, firm }) {
    const { trades, days } = stretch(script, day, firm);
    const factor = script.dice.oneOf([100, 0.01]);
    for (const send of trades)
      send.message = { ...send.message, price: send.message.price * factor };
    hideInCrash(script, days, firm, script.tellTruth(days));
  },

  'a lone bad tick'(script, { day, firm }) {
    const price = day.closes[firm] * script.dice.oneOf([0.01, 0.3, 5]);
    const time = script.during(day);
    script.send(time + SECOND, { instrument: firm, time, price });
    hideInCrash(script, [day], firm, script.tellTruth([day]));
  },

  'a close for a day without trading'(script, { day, firm }) {
    let date = day.date;
    while (script.market.live.some((each) => each.date === date)) date = addDays(date, 1);
    const at = Date.parse(`${addDays(date, script.dice.oneOf([0, 3]))}T22:00Z`);
    script.send(at, {
      type: 'close',
      date,
      quotes: [{ instrument: firm, price: day.closes[firm] }],
    });
  },

  "yesterday's closes are sent under today's date"(script, { day }) {
    const quotes = Object.entries(script.after(day, -1).closes).map(([instrument, price]) => ({
      instrument,
      price,
    }));
    const at = script.dice.oneOf([day.open - HOUR, day.open + HOUR]);
    // After the bell it would be another mishap: a wrong official close.
    script.sends.push({
      at,
      message: { type: 'close', date: day.date, quotes },
      expires: day.close,
    });
  },

  'a tick is stamped days or years away'(script, { day, firm }) {
    const at = script.during(day);
    const time = at + script.dice.oneOf([-365, -7, 1, 365]) * 24 * HOUR;
    script.send(at, { instrument: firm, time, price: day.closes[firm] });
  },

  "a day's messages are sent again"(script, { day }) {
    const again = script.trades(day.open, day.close).filter(({ at }) => at < day.close);
    script.send(day.close + 10 * SECOND, ...again.map(({ message }) => message).toReversed());
  },
};

/** On the day of a true crash, a bad tick that goes the same way bears it out, and looks like more of it. */
function hideInCrash(script, days, firm, until) {
  const crash = script.market.crashes.find((each) => each.firm === firm && days.includes(each.day));
  if (!crash) return;
  script.unknowable.push({ firm, date: crash.day.date, until, needsPriceAlert: true });
  // The true prices that follow then look like the slip, and are held until an official close.
  const next = script.after(days.at(-1), 1);
  script.tellTruth([next], next.close + HOUR);
}
