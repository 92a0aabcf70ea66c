import { INDEX } from '../market.ts';
import { HOUR } from '../script.ts';

/** A feed that only looks alive. */
export const FALSE_LIFE = {
  'the producer repeats its last tick'(script, { day }) {
    const { trades, days } = stretch(script, day);
    const last = script.trades(0, trades[0]?.message.time).at(-1);
    if (!last) return false;
    for (const send of trades) send.message = last.message;
    script.tellTruth(days);
  },

  'the producer sends old prices under new times'(script, { day }) {
    const { trades, days } = stretch(script, day);
    const quoted = script.market.live.flatMap(({ ticks }) => ticks);
    const last = quoted.findLast(([{ time }]) => time < trades[0]?.message.time) ?? [];
    for (const send of trades) {
      const { price } =
        last.find(({ instrument }) => instrument === send.message.instrument) ?? send.message;
      send.message = { ...send.message, price };
    }
    const until = script.tellTruth(days);
    // One round of old prices at the bell is a last trade that is off the official close.
    if (trades[0]?.message.time === day.ticks.at(-1)[0].time)
      script.unknowable.push({ firm: INDEX, date: day.date, until });
  },

  'the producer is silent'(script, { day }) {
    const { trades, days } = stretch(script, day);
    script.drop(trades);
    script.tellTruth(days);
  },

  'ticks are stamped an hour behind the clock'(script, { day }) {
    const { trades, days } = stretch(script, day);
    for (const send of trades) send.message = { ...send.message, time: send.message.time - HOUR };
    script.tellTruth(days);
  },

  'ticks come an hour late'(script, { day }) {
    const { trades, days } = stretch(script, day);
    for (const send of trades) send.at += HOUR;
    script.tellTruth(
      days,
      Math.max(days.at(-1).close + 2 * HOUR, script.someTimeAfter(days.at(-1))),
    );
  },

  'one firm has no quote for up to eight closes'(script, { day, firm }) {
    const days = script.daysFrom(day, script.dice.oneOf([1, 3, 8]));
    script.drop(script.trades(day.open, days.at(-1).close, firm));
    script.tellTruth(days);
  },

  'ticks are refused'(script, { day, firm }) {
    const { trades, days } = stretch(script, day, script.dice.oneOf([firm, undefined]));
    const spoil = script.dice.oneOf([
      ({ instrument }) => ({ instrument: `${instrument}.N` }),
      ({ price }) => ({ price: String(price) }),
      ({ time }) => ({ time: time + 5 * HOUR }),
    ]);
    for (const send of trades) send.message = { ...send.message, ...spoil(send.message) };
    script.tellTruth(days);
  },
};

/** The trades from some time in a day to the close of that day, or of one of the next two. */
export function stretch(script, day, instrument = undefined) {
  const days = script.daysFrom(day, script.dice.between(1, 3));
  return { days, trades: script.trades(script.during(day), days.at(-1).close, instrument) };
}
