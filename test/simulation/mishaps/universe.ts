import { HOUR, SECOND } from '../script.ts';

export const UNIVERSE = {
  'a firm is missing from the dataset for one start'(script, { day, firm }) {
    if (script.newcomers.includes(firm)) return false;
    restart(script, day, { downloads: true, lacks: firm });
    restart(script, script.after(day, script.dice.between(1, 5)), { downloads: true });
  },

  'a firm is added, with its history'(script, { day, firm }) {
    if (script.newcomers.length > 0 || script.stops.some(({ lacks }) => lacks === firm))
      return false;
    // Its history must be the clean one, and a vendor's prices say nothing of when they were restated.
    const actions = script
      .daysFrom(script.market.live[0], script.market.live.indexOf(day) + 1)
      .flatMap((each) => each.actions);
    if (actions.some(({ instrument }) => instrument === firm)) return false;
    const { until } = restart(script, day, { downloads: true, adds: firm });
    script.newcomers.push(firm);
    script.joinedAt = until;
  },

  'the dataset is downloaded again after a split'(script, target) {
    const day = script.market.live.find(
      ({ date, actions }) => date >= target.day.date && actions[0]?.type === 'split',
    );
    if (!day) return false;
    restart(script, script.after(day, script.dice.between(0, 10)), { downloads: true });
  },

  'the rules are edited'(script, { day }) {
    const edit = script.dice.oneOf([
      { severity: 'critical' },
      { severity: 'warning' },
      { name: `deep-${day.date}` },
      { clearFor: '10m' },
      { phase: 'close' },
    ]);
    script.edits.push({ at: script.someTimeAfter(day), edit });
  },
};

function restart(script, day, start) {
  const from = script.dice.oneOf([day.open - 2 * HOUR, script.during(day), day.close + 4 * HOUR]);
  const stop = { from, until: from + 20 * SECOND, ...start };
  script.stops.push(stop);
  script.confirmIfSeenLate(day, stop.until);
  return stop;
}
