import { HOUR, MINUTE, SECOND } from '../script.ts';

export const DOWNTIME = {
  'a restart'(script, { day }) {
    const from = script.dice.between(day.open - HOUR, day.close + HOUR);
    script.stops.push({ from, until: from + 20 * SECOND, downloads: script.dice.chance(0.5) });
  },

  'a restart with no sound checkpoint, as after an upgrade'(script, { day }) {
    const from = script.dice.between(day.open - HOUR, day.close + HOUR);
    script.stops.push({ from, until: from + 20 * SECOND, rebuilds: true });
  },

  'down across the bell, while the producer holds its ticks'(script, { day }) {
    script.stops.push({
      from: script.during(day),
      until: day.close + script.dice.between(2, 600) * MINUTE,
    });
  },

  'down across the bell, and the ticks are lost'(script, { day }) {
    const [from, until] = [script.during(day), day.close + script.dice.between(2, 600) * MINUTE];
    script.stops.push({ from, until });
    script.drop(script.trades(from, until));
    script.tellTruth([day], Math.max(until + MINUTE, script.someTimeAfter(day)));
  },

  'down for days, which are sent later'(script, { day }) {
    const { days, until } = goDown(script, day);
    script.tellTruth(days, Math.max(until + MINUTE, script.someTimeAfter(days.at(-1))));
  },

  'down for days, which the dataset has at the start'(script, { day }) {
    goDown(script, day, { downloads: true });
  },

  'down for days, which the dataset has at a later start'(script, { day }) {
    const { days } = goDown(script, day);
    const from = script.someTimeAfter(script.after(days.at(-1), 1));
    script.stops.push({ from, until: from + 20 * SECOND, downloads: true });
  },
};

/** Nothing that is quoted meanwhile ever comes, official closes included. */
function goDown(script, day, start = {}) {
  const days = script.daysFrom(day, script.dice.between(1, 6));
  const back = script.after(days.at(-1), 1);
  const [from, until] = [day, back].map((each) =>
    script.dice.chance(0.5) ? each.open - 2 * HOUR : script.during(each),
  );
  script.stops.push({ from, until, ...start });
  const isLost = ({ at, message: { time } }) => time >= from && at < until;
  script.drop(script.sends.filter(isLost));
  script.confirmIfSeenLate(back, until);
  return { days, until };
}
