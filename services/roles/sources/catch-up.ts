import { digits } from '../../../streams/alerts/amount-text.ts';
import { addDays, type IsoDate } from '../../../streams/dates.ts';
import type { AssumedSplit, Command } from '../../../streams/messages/commands.ts';
import {
  type CloseEvent,
  CORRECTABLE_DAYS,
  type CorrectionEvent,
  type LogEvent,
} from '../../../streams/messages/events.ts';
import {
  actionKey,
  type CorporateAction,
  isCorporateAction,
} from '../../../streams/messages/facts.ts';
import type { Firm } from '../../../streams/messages/universe.ts';
import { revisedEvents } from '../../../streams/revision/revised-journal.ts';
import type { TradingDay } from '../../data/datasets/dataset.ts';
import type { DatasetSlice } from '../../data/datasets/slice.ts';
import { PriceBasis } from './price-basis.ts';
import { warmUpBatches } from './warm-up.ts';

/** What a dataset has that a run lacks, as the commands that put it in. */
export function* catchUp(
  slice: DatasetSlice,
  journal: readonly LogEvent[],
  scheduled: readonly CorporateAction[],
  warn: (message: string) => void,
): Iterable<Command[]> {
  const { dates } = slice.dataset;
  const events = revisedEvents(journal);
  const closes = new Map(
    events.filter((event) => event.type === 'close').map((close) => [close.date, close]),
  );
  const closed = [...closes.keys()].at(-1) ?? '';
  const recent = dates.flatMap((date, position) => {
    const close = isRecent(date, closed) && closes.get(date);
    return close ? { close, quotes: slice.day(position).quotes } : [];
  });
  const told = events.flatMap((event) =>
    event.type === 'facts' ? event.facts.filter(isCorporateAction) : [],
  );
  // A split of the open day is in both lists.
  const actions = new Map([...told, ...scheduled].map((action) => [actionKey(action), action]));
  const basis = new PriceBasis(recent, [...actions.values()], dates);
  const dayAt = (position: number): TradingDay => {
    const day = slice.day(position);
    return { ...day, quotes: day.quotes.map((quote) => basis.asQuoted(quote, day.date)) };
  };
  for (const { instrument, date, ratio } of basis.untold) {
    warn(
      `The dataset has restated the prices of ${instrument} by 1/${digits(ratio)}. That is taken as a split on ${date}.`,
    );
  }

  const next = dates.findLastIndex((date) => date <= closed) + 1;
  const corrections = [
    ...basis.untold.map((split): AssumedSplit => {
      const days = dates.flatMap((date, position) => (date >= split.date ? dayAt(position) : []));
      const closes = days.flatMap(({ date, quotes }) =>
        quotes.flatMap(({ instrument, price }) =>
          instrument === split.instrument && price ? { date, price } : [],
        ),
      );
      return { type: 'assumed_split', split, closes: closes.slice(-CORRECTABLE_DAYS) };
    }),
    ...holidaysIn(dates, [...closes.values()], closed),
    ...lackingIn(
      closes,
      Array.from({ length: next }, (_, position) => dayAt(position)),
      slice.universe.firms,
      unlistedIn(events),
    ),
  ];
  if (corrections.length > 0) yield corrections;
  for (const batch of warmUpBatches(slice, next, dates.length, next)) {
    yield batch.map((day) => {
      const quotes = day.quotes?.map((quote) => basis.asQuoted(quote, day.date));
      return {
        ...day,
        quotes,
        ...(isRecent(day.date, dates[dates.length - 1]) && { backfill: false, late: true }),
      };
    });
  }
}

/** A dataset's rows are its trading days, so a missed session that it passes over was none. */
function holidaysIn(
  dates: readonly IsoDate[],
  closes: readonly CloseEvent[],
  closed: IsoDate,
): CorrectionEvent[] {
  return closes
    .flatMap(({ missed = [] }) => missed)
    .filter(
      (date) =>
        isRecent(date, closed) &&
        date > dates[0] &&
        date < dates[dates.length - 1] &&
        !dates.includes(date),
    )
    .map((date) => correctionOf(date, { holiday: true }));
}

/** By the day of a close, the firms that an earlier universe had listed and that day's did not. */
function unlistedIn(events: readonly LogEvent[]): Map<IsoDate, string[]> {
  const byDate = new Map<IsoDate, string[]>();
  let [listed, unlisted]: string[][] = [[], []];
  for (const event of events) {
    if (event.type === 'close') byDate.set(event.date, unlisted);
    if (event.type !== 'universe') continue;
    const ids = new Set(event.universe.firms.map(({ id }) => id));
    [listed, unlisted] = [[...ids], [...listed, ...unlisted].filter((id) => !ids.has(id))];
  }
  return byDate;
}

/** Recent days and quotes that were missed or are in doubt, and the whole past of a new instrument. */
function lackingIn(
  closes: ReadonlyMap<IsoDate, CloseEvent>,
  days: readonly TradingDay[],
  firms: Firm[],
  unlisted: ReadonlyMap<IsoDate, string[]>,
): CorrectionEvent[] {
  const [[first], closed] = [closes.keys(), [...closes.keys()].at(-1) ?? ''];
  const firstQuoted = new Map<string, IsoDate>();
  for (const { date, quotes } of closes.values()) {
    for (const { instrument } of quotes)
      if (!firstQuoted.has(instrument)) firstQuoted.set(instrument, date);
  }
  const isBeforeItsFirst = (id: string, date: IsoDate): boolean =>
    date < (firstQuoted.get(id) ?? '9999');
  const newcomers = new Set(
    days.flatMap(({ date, quotes }) =>
      closes.has(date)
        ? quotes.map(({ instrument }) => instrument).filter((id) => isBeforeItsFirst(id, date))
        : [],
    ),
  );

  const corrections = days.flatMap(({ date, quotes: all, openingFacts, closingFacts }) => {
    const [close, known] = [closes.get(date), [...openingFacts, ...closingFacts]];
    if (!close)
      return date > first && isRecent(date, closed)
        ? correctionOf(date, { quotes: all, facts: known })
        : [];
    // A firm that was dropped in the day closed on its last tick before that.
    const doubtful = [close.unconfirmed, close.cutOff, unlisted.get(date)].flat();
    const sound = new Set(
      close.quotes.map(({ instrument }) => instrument).filter((id) => !doubtful.includes(id)),
    );
    const isNew = (id: string): boolean => newcomers.has(id) && isBeforeItsFirst(id, date);
    const quotes = all.filter(
      ({ instrument }) => isNew(instrument) || (isRecent(date, closed) && !sound.has(instrument)),
    );
    const facts = known.filter(
      (fact) =>
        'firm' in fact &&
        (isNew(fact.firm) || quotes.some(({ instrument }) => instrument === fact.firm)),
    );
    const isHistory = quotes.every(({ instrument }) => isNew(instrument));
    return quotes.length + facts.length > 0
      ? correctionOf(date, { quotes, facts, ...(isHistory && { history: true }) })
      : [];
  });
  // The last close is published again, so that a firm's readings do not wait for the next.
  return corrections.length > 0 ? [...corrections, correctionOf(closed, { firms })] : [];
}

function correctionOf(date: IsoDate, parts: Partial<CorrectionEvent>): CorrectionEvent {
  return { type: 'correction', date, quotes: [], ...parts };
}

function isRecent(date: IsoDate, last: IsoDate): boolean {
  return date >= addDays(last, -CORRECTABLE_DAYS);
}
