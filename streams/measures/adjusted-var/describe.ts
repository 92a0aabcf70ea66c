import type { Dependence } from '../../../models/adjusted-var/dependence.ts';
import { type Dynamics, familyOf, type Kind } from '../../../models/copulas/pair-copula.ts';
import type { GarchParameters } from '../../../models/volatility/garch.ts';
import type { IsoDate } from '../../dates.ts';
import type { Market } from '../../market/market.ts';
import { type Absence, isAbsent } from '../../messages/statuses.ts';
import type { Settings } from '../settings.ts';
import { type BookModel, placeOf, type Risk, RISKS } from './book-model.ts';
import { type Book, booksOf } from './books.ts';
import { levelFor, levelsOf } from './forecast.ts';

export interface AdjustedVarView extends Pick<
  Settings['adjustedVar'],
  'model' | 'horizonDays' | 'confidence' | 'paths' | 'everyDays' | 'portfolio'
> {
  /** True if the quotes, bids and asks among them, are made up. */
  simulated: boolean;
  books: BookView[];
}

/** Firms that are modelled together. Their models are there once a reading has needed them. */
export interface BookView {
  subject: string;
  fitted?: IsoDate;
  series: { firm: string; risk: Risk; parameters: GarchParameters; isFallback: boolean }[];
  leftOut: { firm: string; risk: Risk; status: Absence }[];
  /** The vine's dependent pairs. Numbers are places in `series`. */
  edges?: (Kind & {
    tree: number;
    pair: number[];
    given: number[];
    parameter: number;
    dynamics?: Dynamics;
  })[];
  dcc?: { a: number; b: number };
}

export function describeBooks(
  market: Market,
  modelOf: (book: Book) => BookModel | undefined,
): AdjustedVarView {
  const { simulated, settings } = market.universe;
  const { model, horizonDays, confidence, paths, everyDays, portfolio } = settings.adjustedVar;
  const books = booksOf(market).map((book) => describeBook(market, book, modelOf(book)));
  return {
    model,
    horizonDays,
    confidence,
    paths,
    everyDays,
    portfolio,
    simulated,
    books,
  };
}

function describeBook(market: Market, { subject, firms }: Book, model?: BookModel): BookView {
  const variables = model?.variables ?? [];
  const leftOut = firms.flatMap((firm) =>
    RISKS.flatMap((risk): BookView['leftOut'] => {
      const level = levelFor(risk, levelsOf(market, firm, 'close'));
      if (isAbsent(level)) return [{ firm: firm.id, risk, status: level }];
      return placeOf(variables, firm.id, risk) < 0
        ? [{ firm: firm.id, risk, status: 'warming_up' }]
        : [];
    }),
  );
  const series = variables.map(({ firm, risk, filter, isFallback }) => ({
    firm,
    risk,
    parameters: filter.parameters,
    isFallback,
  }));
  const dependence = model?.dependence && describeDependence(model.dependence);
  return { subject, fitted: model?.fitted, series, leftOut, ...dependence };
}

function describeDependence(dependence: Dependence): Pick<BookView, 'edges' | 'dcc'> {
  if ('dcc' in dependence) {
    const { a, b } = dependence.dcc.parameters;
    return { dcc: { a, b } };
  }
  const edges = dependence.vine.edges.map(({ pair, given, copula: { kind, level, dynamics } }) => ({
    tree: given.length + 1,
    pair,
    given,
    ...kind,
    parameter: familyOf(kind).parameterAt(level),
    dynamics,
  }));
  return { edges };
}
