import { subjectsOf } from '../../../streams/alerts/subjects.ts';
import type { MeasureName } from '../../../streams/measures/catalogue.ts';
import type { Quote } from '../../../streams/messages/events.ts';
import { instrumentsOf } from '../../../streams/messages/universe.ts';
import type { RunSetup } from '../../log/saved.ts';
import { type OpenDay, seriesKey } from './open-day.ts';
import type { SequencerState } from './sequencer-state.ts';

/** The instruments whose last ticks of a day may be lost, and that have no official close. */
export function cutOffIn(
  day: OpenDay,
  given: Quote[],
  setup: RunSetup,
  state: SequencerState,
): string[] {
  const official = new Set(
    [...day.official.values(), ...given].map(({ instrument }) => instrument),
  );
  const lost = new Set([
    ...unheardSinceDowntime(day, setup),
    ...unheardAtTheBell(day, setup, state),
  ]);
  return instrumentsOf(setup.universe).filter((id) => lost.has(id) && !official.has(id));
}

function unheardSinceDowntime({ interrupted, shown }: OpenDay, { universe }: RunSetup): string[] {
  if (!interrupted) return [];
  const since = [...shown.values()].filter(({ time }) => time > interrupted.heardUntil);
  const heard = new Set(since.map(({ instrument }) => instrument));
  return instrumentsOf(universe).filter((id) => !heard.has(id));
}

/** A data alert ends when the feed recovers, but a close that was made during it stays in doubt. */
function unheardAtTheBell(
  { session, shown }: OpenDay,
  setup: RunSetup,
  { watch }: SequencerState,
): string[] {
  if (watch.lag === undefined || shown.size === 0) return [];
  const newest = [...shown.values()].reduce((most, { time }) => Math.max(most, time), 0);
  const isDead =
    limitsOf(setup, 'feed_silence').some(({ ms }) => session.close - newest >= ms) ||
    limitsOf(setup, 'feed_frozen').some(({ ms }) => watch.frozenMs >= ms);
  const ages = limitsOf(setup, 'quote_age');
  return instrumentsOf(setup.universe).filter((instrument) => {
    const { time = newest } = shown.get(seriesKey({ type: 'price', instrument })) ?? {};
    return (
      isDead || ages.some(({ ms, subjects }) => subjects.has(instrument) && newest - time >= ms)
    );
  });
}

/** How long is too long is for the data rules to say, so that a user retunes it in one place. */
function limitsOf(
  { rules = [], universe }: RunSetup,
  measure: MeasureName,
): { ms: number; subjects: Set<string> }[] {
  return rules.flatMap((rule) => {
    const { condition } = rule;
    const isLimit =
      condition.kind === 'level' &&
      condition.measure === measure &&
      condition.direction === 'above';
    return isLimit
      ? { ms: condition.level * 1000, subjects: new Set(subjectsOf(rule, universe)) }
      : [];
  });
}
