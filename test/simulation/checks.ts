import { SYSTEM } from '../../streams/messages/universe.ts';
import { FIRMS, INDEX } from './market.ts';
import { upAt } from './play.ts';
import { MINUTE } from './script.ts';
import { computeTruth, keyOf } from './truth.ts';

const PRICE_RULES = ['firm-price-fall', 'firm-collapse'];
/** A price that is restated for a split, and back again, may differ in its last bits. */
const TOLERANCE = 1e-9;

/** Holds a year's turns to the promise. Returns the first fault of each kind, in words. */
export function faultsIn(script, played) {
  const turns = withOpenAlerts(played);
  const truthFor = truthsOf(script);
  const checks = [endsRight, tellsOfCrashes, isNeverQuietlyWrong, tellsEachOnce];
  return checks.flatMap((check) => {
    const [fault] = check(script, turns, truthFor);
    return fault ? `${check.name}: ${fault}` : [];
  });
}

/** Once the late truth is in, the newest close readings are `compute`'s, and no data alert is left. */
function* endsRight({ market }, turns, truthFor) {
  const closes = turns.flatMap(({ readings }) => readings).filter(({ phase }) => phase === 'close');
  const newest = new Map(closes.map((batch) => [batch.date, batch]));
  for (const { date } of market.live) {
    const batch = newest.get(date);
    if (!batch) return yield `${date} has no close`;
    const readings = new Map(batch.readings.map((each) => [keyOf(each), each]));
    for (const [key, right] of truthFor(batch)) {
      const reading = readings.get(key);
      if (reading?.status === right.status && isNear(reading.value, right.value)) continue;
      yield `${key} on ${date} ends as ${shown(reading)}, and not ${shown(right)}`;
    }
  }
  for (const { data, id } of turns.at(-1).open)
    if (data) yield `${id} still fires at the year's end`;
}

/** By the next close that the monitor is up for, a crash has its alert or a data alert. In the end it has its own. */
function* tellsOfCrashes(script, turns) {
  for (const { day, firm, time } of script.market.crashes) {
    if (script.newcomers.includes(firm) && day.close < script.joinedAt) continue;
    const next = dayUpFor(script, script.after(day, 1));
    const deadline = next.close + 2 * MINUTE;
    const alertsUntil = (end) =>
      turns
        .filter(({ at }) => at >= time && at <= end)
        .flatMap(({ open, alerts }) => [
          ...open,
          ...alerts.filter(({ resolution }) => !resolution),
        ]);
    const isOwn = ({ rule, subject, date }) =>
      PRICE_RULES.includes(rule) && subject === firm && date <= next.date;
    const crash = `the crash of ${firm} on ${day.date}`;
    if (!alertsUntil(deadline).some((alert) => isOwn(alert) || warnsOf(alert, firm))) {
      yield `${crash} had raised nothing by the next close`;
    }
    if (!alertsUntil(Infinity).some(isOwn)) yield `${crash} never raised its own alert`;
  }
}

/** A close reading that is not `compute`'s, or a price that was never quoted, is not `ok` without a data alert. */
function* isNeverQuietlyWrong(script, turns, truthFor) {
  for (const turn of turns) {
    for (const batch of turn.readings) {
      const day = script.market.live.find(({ date }) => date === batch.date);
      if (batch.date < script.market.live[0].date) continue;
      for (const reading of batch.readings.filter(({ status }) => status === 'ok')) {
        const { subject, measure, value } = reading;
        const right = day ? rightValues(script, day, batch, reading, truthFor) : [];
        if (!right || right.some((each) => isNear(value, each))) continue;
        if ([...turn.open, ...turn.alerts].some((alert) => warnsOf(alert, subject))) continue;
        if (
          isUnknowable(script, turns, turn, batch, subject) ||
          isRestated(script, turn, reading, right)
        )
          continue;
        const when = `${batch.phase} of ${batch.date}, at ${new Date(turn.at).toISOString()}`;
        yield `${measure} of ${subject} was ${value}, ok, and not ${right.at(-1)} (${when})`;
      }
    }
  }
}

/** No id comes twice, each episode fires once and ends at most once, and no edit of a rule ends one. */
function* tellsEachOnce(_, turns) {
  const [ids, open] = [new Set(), new Set()];
  for (const { id, episode, resolution } of turns.flatMap(({ alerts }) => alerts)) {
    if (ids.has(id)) yield `${id} came twice`;
    if (open.delete(episode) !== Boolean(resolution)) yield `${id} came out of turn`;
    if (resolution?.startsWith('rule_')) yield `${id} ended as ${resolution}`;
    if (!resolution) open.add(episode);
    ids.add(id);
  }
}

/**
 * A monitor cannot know of an official close, a dividend or a split that it has not been told, or was
 * told wrongly, nor tell a bad tick from the crash that it comes in. Until the truth comes, that firm's
 * readings and the system's may be wrong from that day on. For a split or a crash, an alert on the
 * firm's price must have fired by the close.
 */
function isUnknowable(script, turns, { at }, batch, subject) {
  return script.unknowable.some(({ firm, date, until, needsPriceAlert }) => {
    const isTouched = firm === INDEX || [firm, SYSTEM].includes(subject);
    if (!isTouched || batch.date < date || at > upAt(script, until)) return false;
    const isRaised = (alert) =>
      [...PRICE_RULES, 'price-leap'].includes(alert.rule) &&
      alert.subject === firm &&
      alert.date >= date;
    return (
      !needsPriceAlert ||
      batch.phase === 'intraday' ||
      turns.some((turn) => turn.at <= at && turn.alerts.some(isRaised))
    );
  });
}

/** Nor can it know from which day a vendor has restated its prices, until it is told of the split. */
function isRestated(script, { at }, { measure, subject, value }, [right]) {
  const isUntold = ({ firm, until }) => firm === subject && at <= upAt(script, until);
  return (
    measure === 'price' &&
    script.unknowable.filter(isUntold).some(({ ratio }) => isNear(value, right / ratio))
  );
}

/** The first day, from this one on, whose bell the monitor is up for. */
function dayUpFor(script, day) {
  const isUp = [0, 2 * MINUTE].every((ms) => upAt(script, day.close + ms) === day.close + ms);
  return isUp ? day : dayUpFor(script, script.after(day, 1));
}

/** Undefined for a nowcast, which has no truth to be held to. */
function rightValues(script, day, batch, reading, truthFor) {
  if (batch.phase === 'close') {
    const right = truthFor(batch).get(keyOf(reading));
    // While a firm is unlisted, the system is rightly that of the others.
    const isSmaller =
      reading.subject === SYSTEM && batch.readings.some(({ status }) => status === 'exited');
    return right && !isSmaller ? [right.value] : undefined;
  }
  if (reading.measure !== 'price') return undefined;
  const { subject } = reading;
  const { days } = script.market;
  const carried = days[days.indexOf(day) - 1].closes[subject];
  const { ratio = 1, amount = 0 } =
    day.actions.find(({ instrument }) => instrument === subject) ?? {};
  // An old price under a new time is not seen to be one until it has lasted.
  const quoted = days
    .slice(days.indexOf(day) - 3, days.indexOf(day) + 1)
    .flatMap(({ ticks }) => ticks)
    .flat()
    .filter(({ instrument }) => instrument === subject);
  return [carried, carried / ratio - amount, ...quoted.map(({ price }) => price)];
}

/** Whether a data alert is about what a subject's readings stand on. */
function warnsOf({ data, subject: about }, subject) {
  return data && (subject === SYSTEM || [subject, SYSTEM, INDEX].includes(about));
}

/** A day that was published before a firm was added is right without it. */
function truthsOf({ market, newcomers }) {
  const whole = computeTruth(market, FIRMS);
  const before =
    newcomers.length > 0 &&
    computeTruth(
      market,
      FIRMS.filter((id) => !newcomers.includes(id)),
    );
  return ({ date, readings }) => {
    const isWhole = !before || readings.some(({ subject }) => newcomers.includes(subject));
    return (isWhole ? whole : before).get(date);
  };
}

function withOpenAlerts(turns) {
  const open = new Map();
  return turns.map((turn) => {
    for (const alert of turn.alerts) {
      if (alert.resolution) open.delete(alert.episode);
      else open.set(alert.episode, alert);
    }
    return { ...turn, open: [...open.values()] };
  });
}

function isNear(value, right) {
  return (
    value === right || (value !== null && Math.abs(value - right) <= TOLERANCE * Math.abs(right))
  );
}

function shown(reading) {
  return reading ? `${reading.value} (${reading.status})` : 'nothing';
}
