import type { Dependence } from '../../../models/adjusted-var/dependence.ts';
import { familyOf } from '../../../models/copulas/pair-copula.ts';
import type { Market } from '../../market/market.ts';
import type { BookView, ModelView } from '../../messages/rest/models.ts';
import { isAbsent } from '../../messages/statuses.ts';
import { type BookModel, placeOf, RISKS } from './book-model.ts';
import { type Book, booksOf } from './books.ts';
import { levelFor, levelsOf } from './forecast.ts';

export function describeBooks(
  market: Market,
  modelOf: (book: Book) => BookModel | undefined,
): ModelView<'adjusted_var'> {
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
