import type { Market } from '../../market/market.ts';
import type { MeasureOperator } from '../operator.ts';
import type { Step } from '../step.ts';
import {
  type BookModel,
  catchUp,
  fitBook,
  fittedCloses,
  TAIL_PAIRS,
  VAR_MEASURES,
} from './book-model.ts';
import { type Book, booksOf } from './books.ts';
import { describeBooks } from './describe.ts';
import { type Forecast, forecastBook } from './forecast.ts';
import { publishPosition, publishTails } from './publish.ts';

/** Only work that is saved: all of it follows from the market's past and the settings. */
interface AdjustedVarState {
  /** What the fits rest on. */
  fitKey?: string;
  /** By subject. The forecasts are those of the last close that the model took in. */
  books: Map<string, { model: BookModel; forecasts: Map<string, Forecast> }>;
}

/** Does nothing in the warm-up. The first reading after it fits and simulates what it needs. */
export const adjustedVar: MeasureOperator<AdjustedVarState> = {
  name: 'adjusted_var',
  measures: [...VAR_MEASURES, ...TAIL_PAIRS.map(({ measure }) => measure)],
  start: () => ({ books: new Map() }),
  close: publish,
  frame: publish,
  inspect: (state, market) =>
    describeBooks(market, ({ subject }) => state.books.get(subject)?.model),
};

function publish(state: AdjustedVarState, step: Step): void {
  const { market } = step;
  const isClose = step.event.type === 'close';
  const isDue = market.closes > 0 && market.closes % step.settings.adjustedVar.everyDays === 0;
  if (step.whole) dropOutdatedFits(state, market);
  for (const book of booksOf(market)) {
    if (!isDue) {
      if (step.whole) publishNotDue(step, book);
      continue;
    }
    const { model, forecasts } = upToDate(state, market, book);
    for (const position of book.positions) {
      const forecast = forecasts.get(position.subject);
      const hasMoved = position.holdings.some(
        ({ firm }) => step.priceMoved(firm.id) || step.spreadMoved(firm.id),
      );
      if (forecast && (step.whole || hasMoved)) publishPosition(step, position, forecast);
    }
    if (isClose) for (const firm of book.firms) publishTails(step, firm, model);
  }
}

function dropOutdatedFits(state: AdjustedVarState, market: Market): void {
  const { settings, measures } = market.universe;
  const key = JSON.stringify([fittedCloses(market), market.firms.length, measures, settings]);
  if (key !== state.fitKey) state.books.clear();
  state.fitKey = key;
}

function upToDate(
  state: AdjustedVarState,
  market: Market,
  book: Book,
): { model: BookModel; forecasts: Map<string, Forecast> } {
  const known = state.books.get(book.subject);
  if (known?.model.closes === market.closes) return known;
  const model = known?.model ?? fitBook(market, book);
  catchUp(model, market);
  const current = { model, forecasts: forecastBook(market, book, model) };
  state.books.set(book.subject, current);
  return current;
}

function publishNotDue(step: Step, { positions, firms }: Book): void {
  const reason = step.market.closes > 0 ? 'not_due' : 'warming_up';
  for (const measure of VAR_MEASURES) {
    for (const { subject } of positions) step.publish(measure, subject, reason);
  }
  if (step.event.type !== 'close') return;
  for (const { measure } of TAIL_PAIRS)
    for (const { id } of firms) step.publish(measure, id, reason);
}
