import { faultsIn } from './checks.ts';
import { Dice } from './dice.ts';
import { simulateMarket } from './market.ts';
import { DOWNTIME } from './mishaps/downtime.ts';
import { FALSE_LIFE } from './mishaps/false-life.ts';
import { LATE_TRUTH } from './mishaps/late-truth.ts';
import { SLIPS } from './mishaps/slips.ts';
import { UNIVERSE } from './mishaps/universe.ts';
import { play } from './play.ts';
import { Script } from './script.ts';

export const MISHAPS = { ...LATE_TRUTH, ...DOWNTIME, ...FALSE_LIFE, ...SLIPS, ...UNIVERSE };
const MISHAPS_A_YEAR = 14;

/**
 * A desk's year. Each mishap has dice of its own, so `only` can leave some out, by number, and keep
 * the rest as they were. `kinds` are those to draw from, and `rulesOff` are rules to switch off.
 */
export async function simulateYear(
  seed,
  { only = undefined, kinds = Object.keys(MISHAPS), rulesOff = [] } = {},
) {
  const script = new Script(simulateMarket(new Dice(seed, 'market')), new Dice(seed, 'feed'));
  const mishaps = [];
  for (let number = 1; number <= MISHAPS_A_YEAR; number++) {
    script.dice = new Dice(seed, number);
    const [kind, target] = [script.dice.oneOf(kinds), script.target()];
    if (only?.includes(number) === false || MISHAPS[kind](script, target) === false) continue;
    mishaps.push({ number, date: target.day.date, firm: target.firm, kind });
  }
  const turns = await play(script, rulesOff);
  return { seed, script, mishaps, turns, faults: faultsIn(script, turns) };
}

/** The faults, and all that is needed to look into them. */
export function reportOf({ seed, script: { market }, mishaps, faults }) {
  const happenings = [
    ...mishaps.map(({ number, date, firm, kind }) => `${date} ${firm} mishap ${number}: ${kind}`),
    ...market.crashes.map(
      ({ day, firm, left, time }) =>
        `${day.date} ${firm} crashes to ${left.toPrecision(2)} at ${new Date(time).toISOString().slice(11, 16)}Z`,
    ),
    ...market.live
      .flatMap(({ actions }) => actions)
      .map(({ date, instrument, type, ratio = '' }) => `${date} ${instrument} ${type} ${ratio}`),
  ];
  return [`Seed ${seed}`, ...faults, ...happenings.sort()].join('\n  ');
}
