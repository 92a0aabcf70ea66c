import { IANAZone } from 'luxon';
import { DAY_MS } from '../../../streams/dates.ts';

/** No zone has changed its clocks and changed them back within so short a time. */
const SPAN_MS = 3 * DAY_MS;
/** A feed may name any year, so the offsets that have been looked up are not kept without end. */
const MOST_KEPT_SPANS = 20_000;
const kept = new Map<string, Map<number, number>>();

/**
 * A zone's offset in ms, if it holds from a day before a time to a day after. Asking the system
 * is slow, and a history has thousands of days, so neighbouring days share its answers.
 */
export function steadyOffsetAround(timeZone: string, time: number): number | undefined {
  const first = Math.floor((time - DAY_MS) / SPAN_MS);
  const minutes = minutesAt(timeZone, first);
  for (let span = first; span * SPAN_MS <= time + DAY_MS; span++) {
    if (minutesAt(timeZone, span + 1) !== minutes) return undefined;
  }
  return Number.isInteger(minutes) ? minutes * 60_000 : undefined;
}

function minutesAt(timeZone: string, span: number): number {
  let ofZone = kept.get(timeZone);
  if (!ofZone || ofZone.size >= MOST_KEPT_SPANS)
    kept.set(timeZone, (ofZone = new Map<number, number>()));
  let minutes = ofZone.get(span);
  if (minutes === undefined) {
    minutes = IANAZone.create(timeZone).offset(span * SPAN_MS);
    ofZone.set(span, minutes);
  }
  return minutes;
}
