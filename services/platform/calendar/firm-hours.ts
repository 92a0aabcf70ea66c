import type { IsoDate } from '../../../streams/dates.ts';
import type { CloseEvent } from '../../../streams/messages/events.ts';
import { type Exchange, EXCHANGE_CODES } from '../../../streams/messages/exchanges.ts';
import type { Calendar, Firm, UniverseDescription } from '../../../streams/messages/universe.ts';
import { exchangeCalendar, EXCHANGES } from './exchanges.ts';
import { instantOf, isTradingDay, type Session, sessionOn } from './sessions.ts';

/** A stretch of trading with no pause, in ms since 1970. */
export type Hours = Pick<Session, 'open' | 'close'>;

/** The exchanges that firms name as their own. */
export function exchangesOf(firms: readonly Firm[]): Exchange[] {
  return [...new Set(firms.flatMap(({ exchange }) => exchange ?? []))];
}

/** Made once, as every close asks about every exchange. */
const CALENDARS = Object.fromEntries(EXCHANGE_CODES.map((code) => [code, exchangeCalendar(code)]));

export function isShut(exchange: Exchange, date: IsoDate): boolean {
  return !isTradingDay(CALENDARS[exchange], date);
}

/** For a close to carry. It names every exchange, since a firm that joins later may bring its past. */
export function shutOn(firms: readonly Firm[], date: IsoDate): Pick<CloseEvent, 'shut'> {
  if (!firms.some(({ exchange }) => exchange)) return {};
  const shut = EXCHANGE_CODES.filter((exchange) => isShut(exchange, date));
  return shut.length > 0 ? { shut } : {};
}

/** For a live run's close to carry: the firms' exchanges that closed before the session did. */
export function earlyBellsIn(
  firms: readonly Firm[],
  { date, close }: Session,
): Pick<CloseEvent, 'earlyBells'> {
  const earlyBells = exchangesOf(firms)
    .filter((exchange) => !isShut(exchange, date))
    .map((exchange) => ({ exchange, time: sessionOn(exchangeCalendar(exchange), date).close }))
    .filter(({ time }) => time < close);
  return earlyBells.length > 0 ? { earlyBells } : {};
}

/** Whether anything of a universe trades on a date that its calendar has for a session. */
export function hasTrading(universe: UniverseDescription, date: IsoDate): boolean {
  return (
    followsCalendar(universe) ||
    exchangesOf(universe.firms).some((exchange) => !isShut(exchange, date))
  );
}

/** The parts of a session in which ticks are due from something. They may overlap. */
export function tradingHours(universe: UniverseDescription, session: Session): Hours[] {
  const { date } = session;
  const own = exchangesOf(universe.firms)
    .filter((exchange) => !isShut(exchange, date))
    .map(exchangeCalendar)
    .flatMap((calendar) => aroundLunch(calendar, sessionOn(calendar, date)));
  return [
    ...(followsCalendar(universe) ? aroundLunch(universe.calendar, session) : []),
    ...own,
  ].map(({ open, close }) => ({
    open: Math.max(open, session.open),
    close: Math.min(close, session.close),
  }));
}

/** The market index keeps the universe's calendar, as does a firm that names no exchange. */
function followsCalendar({ market, firms }: UniverseDescription): boolean {
  return market !== undefined || firms.length === 0 || firms.some(({ exchange }) => !exchange);
}

function aroundLunch({ exchange }: Calendar, { date, open, close }: Session): Hours[] {
  const lunch = exchange && EXCHANGES[exchange].lunch;
  if (!lunch) return [{ open, close }];
  const [start, end] = lunch.map((time) => instantOf(exchangeCalendar(exchange), date, time));
  return [
    { open, close: start },
    { open: end, close },
  ];
}
