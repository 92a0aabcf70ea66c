import { INSTRUMENTS, LAST_EVENTFUL_DAY } from './market.ts';

export const [SECOND, MINUTE, HOUR] = [1_000, 60_000, 3_600_000];

/** All that is done to the monitor in a year. It starts as a perfect feed, and mishaps then edit it. */
export class Script {
  /** `{ at, message }`. What is sent while the monitor is down comes when it is back. */
  sends = [];
  /** `{ from, until, ... }`: the monitor is down, and then starts with what the rest says. */
  stops = [];
  /** `{ at, edit }`: the rules file is changed and reloaded. */
  edits = [];
  /** What no monitor could know to be wrong, for the checks. */
  unknowable = [];
  /** Firms that the first dataset lacks. */
  newcomers = [];

  constructor(
    readonly market,
    readonly dice,
  ) {
    const hasOfficialCloses = dice.chance(0.3);
    for (const day of market.live) {
      for (const action of day.actions) {
        this.send(day.open - HOUR, action);
        // If the monitor is down then, it may close that day from its dataset before it hears.
        this.unknowable.push({
          firm: action.instrument,
          date: day.date,
          until: day.open - HOUR,
          ratio: action.ratio,
        });
      }
      for (const tick of day.ticks.flat()) this.send(tick.time + SECOND, tick);
      if (hasOfficialCloses) this.send(day.close + 5 * MINUTE, ...officialTicks(day));
    }
    // Only an official close can bear out a lone last tick, or a fall that looks like a slip.
    for (const { day, time, left } of market.crashes) {
      if (left < 0.01) this.tellTruth([day], day.close + HOUR);
      else if (time === day.ticks.at(-1)[0].time) this.tellTruth([day]);
    }
  }

  send(at, ...messages) {
    this.sends.push(...messages.map((message) => ({ at, message })));
  }

  /** The sends of trades that were stamped in a stretch of time, of one instrument or of all. */
  trades(from, until, instrument = undefined) {
    return this.sends.filter(
      ({ message: { time, official, ...tick } }) =>
        time >= from &&
        time < until &&
        !official &&
        (instrument ?? tick.instrument) === tick.instrument,
    );
  }

  drop(sends) {
    const dropped = new Set(sends);
    this.sends = this.sends.filter((each) => !dropped.has(each));
  }

  /** Where a mishap strikes: half of the time, at or just before a crash or a split. */
  target() {
    const { dice, market } = this;
    const marked = [
      ...market.crashes,
      ...market.live.flatMap((day) =>
        day.actions.map(({ instrument }) => ({ day, firm: instrument })),
      ),
    ];
    const firm = dice.oneOf(INSTRUMENTS.slice(1));
    if (dice.chance(0.5)) return { day: market.live[dice.between(2, LAST_EVENTFUL_DAY)], firm };
    const mark = dice.oneOf(marked);
    return { day: this.after(mark.day, -dice.oneOf([0, 0, 0, 1, 2])), firm: mark.firm };
  }

  after(day, count) {
    return this.market.live[this.market.live.indexOf(day) + count];
  }

  daysFrom(day, count) {
    return Array.from({ length: count }, (_, offset) => this.after(day, offset));
  }

  /** A time in a day's hours, before its last ticks. */
  during({ open, close }) {
    return this.dice.between(open + 5 * MINUTE, close - 15 * MINUTE);
  }

  /** Minutes after a day's bell, or in or after the hours of one of the next twenty days. */
  someTimeAfter(day) {
    if (this.dice.chance(0.4)) return day.close + this.dice.between(5, 120) * MINUTE;
    const later = this.after(day, this.dice.oneOf([1, 1, 2, 5, 20]));
    return this.dice.chance(0.5) ? this.during(later) : later.close + HOUR;
  }

  /** A monitor that first sees a firm late in a day may get one tick of it, which cannot bear out a crash. */
  confirmIfSeenLate(day, from) {
    if (from > day.close - 3 * HOUR && from < day.close) this.tellTruth([day], day.close + HOUR);
  }

  /** Sends these days' true closes, late, in one of the three ways. Returns when. */
  tellTruth(days, at = this.someTimeAfter(days.at(-1))) {
    const type = this.dice.oneOf(['ticks', 'close', 'correction']);
    for (const day of this.dice.chance(0.7) ? days : days.toReversed()) {
      const ticks = officialTicks(day);
      const quotes = ticks.map(({ instrument, price }) => ({ instrument, price }));
      this.send(at, ...(type === 'ticks' ? ticks : [{ type, date: day.date, quotes }]));
    }
    return at;
  }
}

function officialTicks({ close, closes }) {
  return INSTRUMENTS.map((instrument) => ({
    instrument,
    time: close,
    price: closes[instrument],
    official: true,
  }));
}
