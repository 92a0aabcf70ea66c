import { DAY_MS } from '../../../../streams/dates.ts';
import { parseTime } from '../../../../streams/messages/parse-input.ts';
import type { Envelope } from '../../log.ts';
import { PLACE } from './inputs.ts';
import type { Lane } from './lane.ts';

const MOST_TAKEN = 20_000;

/**
 * A live feed's messages, earliest first, each partition's in their own order. It stops where a
 * partition that lags runs dry, so that no day closes on ticks that are still to be read.
 */
export function mergeByTime(lanes: readonly Lane[]): Envelope[] {
  const messages: Envelope[] = [];
  const waiting = lanes.filter((lane) => lane.offset < lane.end);
  if (waiting.some(({ head }) => !head)) return messages;
  const times = waiting.map(timeOf);
  while (waiting.length > 0 && messages.length < MOST_TAKEN) {
    let earliest = 0;
    for (let index = 1; index < waiting.length; index++) {
      if (times[index] < times[earliest]) earliest = index;
    }
    const lane = waiting[earliest];
    messages.push(lane.shift());
    if (lane.offset >= lane.end) for (const list of [waiting, times]) list.splice(earliest, 1);
    else if (!lane.head) break;
    else if (waiting.length > 1) times[earliest] = timeOf(lane);
  }
  return messages;
}

/** A close comes at the end of its date, and what has no time waits for nothing. */
function timeOf({ message, head }: Lane): number {
  const { type, time, date } = (message.value ?? {}) as Record<string, unknown>;
  const isTimed = typeof time === 'number' || typeof time === 'string';
  const isClose = type === 'close' && typeof date === 'string';
  const own = isClose ? Date.parse(date) + DAY_MS : isTimed ? parseTime(time) : NaN;
  // A tick stamped far ahead must not hold up its partition.
  return Number.isNaN(own) ? -Infinity : Math.min(own, head?.batch.time ?? own);
}

/** A replay's frames that every partition has marked, each in the order in which it was sent. */
export function mergeByFrame(lanes: readonly Lane[]): Envelope[] {
  const messages: Envelope[] = [];
  while (messages.length < MOST_TAKEN) {
    for (const lane of lanes) while (lane.head && !placeOf(lane)) messages.push(lane.shift());
    if (lanes.some(({ head }) => !head)) break;
    // A partition's share of a frame is in one batch, so a lane that has its start has it all.
    const frames = lanes.map((lane) => placeOf(lane)?.frame ?? 0);
    const frame = Math.min(...frames);
    const whole = new Map<number, Envelope>();
    for (const lane of lanes) {
      for (let place = placeOf(lane); place?.frame === frame; place = placeOf(lane)) {
        whole.set(place.position, lane.shift());
      }
    }
    // If some partition is past the frame, it has been taken before, and a resumed feed repeats it.
    if (frames.some((each) => each !== frame)) continue;
    for (const [, message] of [...whole].sort(([a], [b]) => a - b)) messages.push(message);
  }
  return messages;
}

function placeOf({ head }: Lane): { frame: number; position: number } | undefined {
  const found = /^(\d+):(\d+)$/.exec(head?.headers?.get(PLACE) ?? '');
  return found ? { frame: Number(found[1]), position: Number(found[2]) } : undefined;
}
