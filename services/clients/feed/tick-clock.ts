import { DateTime } from 'luxon';
import { DAY_MS } from '../../../streams/dates.ts';
import { parseCount, parseStamp, type Stamp } from '../../data/files/date-text.ts';
import { quoted } from '../../data/files/grid.ts';
import { InputError } from '../../platform/errors.ts';
import type { TickOptions } from './options.ts';

const MS_IN = { s: 1_000, ms: 1, us: 1e-3, ns: 1e-6 };
/** No zone changes its offset at any finer step. */
const OFFSET_STEP_MS = 15 * 60_000;
/** Up to 235959, a count may as well be seconds or hhmmss. */
const LEAST_CLEAR_MS = 240_000;

/** Turns a file's times into instants. What only a flag can settle is thrown. */
export class TickClock {
  private dateOrder: TickOptions['dateOrder'];
  private timeUnit: TickOptions['timeUnit'];
  private day = { text: '', date: undefined as string | undefined };
  private offset = { step: NaN, ms: 0 };

  constructor(private readonly options: TickOptions) {
    ({ dateOrder: this.dateOrder, timeUnit: this.timeUnit } = options);
  }

  /** In ms since 1970, or NaN if the cells are no time. */
  instantOf(time: string, date: string | undefined, place: () => string): number {
    const stamp = this.stampOf(time, date ?? this.options.date, place);
    if (stamp?.timeOfDayMs === undefined) return NaN;
    const written = Date.parse(stamp.date) + stamp.timeOfDayMs;
    return written - (stamp.offsetMs ?? this.zoneOffsetMs(written, place));
  }

  private stampOf(
    time: string,
    dateText: string | undefined,
    place: () => string,
  ): Stamp | undefined {
    const isCount = /^\d+([.,]\d+)?$/.test(time);
    if (!isCount && !/^\d\d?:/.test(time)) return this.parse(time, place);
    if (dateText === undefined) {
      const stamp = parseCount(time);
      // A spreadsheet's serial has a fraction, and a Unix time has at least ten digits.
      if (stamp && /^(\d{5}[.,]|\d{10})/.test(time)) return stamp;
      throw new InputError(
        `${place()}: ${quoted(time)} is a time of day, with no date. Pass --date.`,
      );
    }
    if (dateText !== this.day.text) {
      this.day = {
        text: dateText,
        date: (this.parse(dateText, place) ?? parseCount(dateText))?.date,
      };
    }
    const { date } = this.day;
    if (date === undefined) return undefined;
    if (!isCount) return parseStamp(`${date} ${time}`, 'ymd');
    const timeOfDayMs = this.sinceMidnightMs(Number(time.replace(',', '.')), place);
    if (timeOfDayMs < DAY_MS) return { date, timeOfDayMs };
    const unixTime = parseCount(time);
    return Math.abs(Date.parse(unixTime?.date ?? '') - Date.parse(date)) <= DAY_MS
      ? unixTime
      : undefined;
  }

  private sinceMidnightMs(count: number, place: () => string): number {
    if (!this.timeUnit && count < LEAST_CLEAR_MS) {
      throw new InputError(
        `${place()}: ${count} could be seconds, milliseconds or hhmmss. Pass --time-unit.`,
      );
    }
    this.timeUnit ??= 'ms';
    if (this.timeUnit !== 'hhmmss') return Math.floor(count * MS_IN[this.timeUnit] + 1e-6);
    const [hours, minutes, seconds] = [
      Math.floor(count / 1e4),
      Math.floor(count / 100) % 100,
      count % 100,
    ];
    return minutes < 60 && seconds < 61
      ? Math.round(((hours * 60 + minutes) * 60 + seconds) * 1_000)
      : Infinity;
  }

  /** The first date that fits only one order fixes it for the rest. */
  private parse(text: string, place: () => string): Stamp | undefined {
    if (this.dateOrder || /^\d{4}/.test(text)) return parseStamp(text, this.dateOrder ?? 'ymd');
    const [dayFirst, monthFirst] = [parseStamp(text, 'dmy'), parseStamp(text, 'mdy')];
    if (dayFirst && monthFirst && dayFirst.date !== monthFirst.date) {
      throw new InputError(
        `${place()}: ${quoted(text)} could be ${dayFirst.date} or ${monthFirst.date}. ` +
          'Pass --date-order dmy or --date-order mdy.',
      );
    }
    if (!dayFirst !== !monthFirst) this.dateOrder = dayFirst ? 'dmy' : 'mdy';
    return dayFirst ?? monthFirst;
  }

  private zoneOffsetMs(written: number, place: () => string): number {
    const zone = this.options.timeZone;
    if (!zone)
      throw new InputError(`${place()}: the time has no offset from UTC. Pass --time-zone.`);
    const step = Math.floor(written / OFFSET_STEP_MS);
    if (step !== this.offset.step) {
      const local = DateTime.fromMillis(written, { zone: 'utc' }).setZone(zone, {
        keepLocalTime: true,
      });
      this.offset = { step, ms: written - local.toMillis() };
    }
    return this.offset.ms;
  }
}
