import { DAY_MS, type IsoDate } from '../../streams/dates.ts';
import { type ParsedInput, parseInput } from '../../streams/messages/parse-input.ts';
import { isRefusal, type Refusal } from '../../streams/messages/rejects.ts';
import { type Calendar, instrumentsOf, type Universe } from '../../streams/messages/universe.ts';
import { shown } from '../../streams/schema/explain.ts';
import { sessionOn, Sessions, whyClosed } from '../platform/calendar/sessions.ts';

/** How far ahead a split or a dividend may be told. */
const MOST_NOTICE_DAYS = 180;

/** The checks that need no memory of the feed, so the gateway can answer with their verdict too. */
export class InputCheck {
  private readonly instruments: ReadonlySet<string>;
  private readonly firms: ReadonlySet<string>;
  private readonly sessions: Sessions;

  constructor(
    private readonly universe: Universe,
    private readonly replay = false,
  ) {
    this.sessions = new Sessions(universe.calendar);
    this.instruments = new Set(instrumentsOf(universe));
    this.firms = new Set(universe.firms.map(({ id }) => id));
  }

  check(value: unknown, now: number): ParsedInput | Refusal {
    const input = parseInput(value);
    if (isRefusal(input)) return input;
    return this.unknownIn(input) ?? this.mistimed(input, now) ?? input;
  }

  private mistimed(input: ParsedInput, now: number): Refusal | undefined {
    // A replay's days are its dataset's, whatever the calendar or the clock says.
    if (this.replay) return undefined;
    const closed =
      input.type === 'close' ? closedDay(this.universe.calendar, input.date) : undefined;
    return closed ?? this.early(input, now);
  }

  private unknownIn(input: ParsedInput): Refusal | undefined {
    if (input.type === 'cds') return this.unknown(input.instrument, 'firm');
    if ('instrument' in input) return this.unknown(input.instrument, 'instrument');
    if ('firm' in input) return this.unknown(input.firm, 'firm');
    const [quotes, facts] = [
      'quotes' in input ? input.quotes : [],
      'facts' in input ? input.facts : [],
    ];
    return [
      ...(quotes ?? []).map(({ instrument }) => this.unknown(instrument, 'instrument')),
      ...(facts ?? []).map((fact) => this.unknownIn(fact)),
    ].find((refusal) => refusal !== undefined);
  }

  private unknown(id: string, kind: 'instrument' | 'firm'): Refusal | undefined {
    if ((kind === 'firm' ? this.firms : this.instruments).has(id)) return undefined;
    return {
      reason: 'unknown_instrument',
      message: `${this.universe.id} has no ${kind} ${shown(id)}. GET /api/v1/universe lists them.`,
    };
  }

  private early(input: ParsedInput, now: number): Refusal | undefined {
    const { calendar, settings } = this.universe;
    const latest = now + settings.feed.allowedSkewSeconds * 1000;
    if ('time' in input && input.time > latest) {
      return future(
        `${iso(input.time)} is ahead of the monitor's clock, ${iso(now)}. Check the producer's clock.`,
      );
    }
    const session =
      input.type === 'close'
        ? sessionOn(calendar, input.date)
        : 'official' in input && input.official && this.sessions.onDayOf(input.time);
    if (session && session.close > latest) {
      return future(
        `${session.date} does not close until ${iso(session.close)}, and it is now ${iso(now)}. ` +
          "Send its close after the bell, or list an early one in the calendar's halfDays.",
      );
    }
    if (input.type === 'balance_sheet' && Date.parse(input.periodEnd) > now + DAY_MS) {
      return future(`The period that ends on ${input.periodEnd} is not over. Check periodEnd.`);
    }
    const isAction = input.type === 'split' || input.type === 'dividend';
    if (isAction && Date.parse(input.date) > now + MOST_NOTICE_DAYS * DAY_MS) {
      return future(
        `${input.date} is over ${MOST_NOTICE_DAYS} days away. Check the date, or send it nearer the time.`,
      );
    }
    const facts = 'facts' in input ? (input.facts ?? []) : [];
    return facts.map((fact) => this.early(fact, now)).find((refusal) => refusal !== undefined);
  }
}

/** The refusal of a message for a day on which the market does not trade, if it is one. */
export function closedDay(calendar: Calendar, date: IsoDate): Refusal | undefined {
  const cause = whyClosed(calendar, date);
  if (cause === undefined) return undefined;
  const message = `${date} is ${cause}, so the market is closed. Check the date, or the calendar.`;
  return { reason: 'outside_hours', message };
}

const future = (message: string): Refusal => ({ reason: 'future', message });
const iso = (time: number): string => new Date(time).toISOString();
