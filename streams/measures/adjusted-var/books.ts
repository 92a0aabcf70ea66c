import { firmNamed, type FirmState, type Market } from '../../market/market.ts';
import type { Coverage } from '../../messages/readings.ts';
import { SYSTEM } from '../../messages/universe.ts';

export interface Holding {
  firm: FirmState;
  value: number;
}

/** What a reading is about: one firm's shares, or the portfolio. */
export interface Position {
  subject: string;
  holdings: Holding[];
}

/** Firms that are modelled together, and the positions that are read from their paths. */
export interface Book {
  subject: string;
  firms: FirmState[];
  positions: Position[];
}

/** The portfolio as one book, and one for each other firm. */
export function booksOf(market: Market): Book[] {
  const { portfolio, firms: listed } = market.universe.settings.adjustedVar;
  const values = new Map<FirmState, number>();
  for (const { firm: id, value } of portfolio) {
    const firm = firmNamed(market, id);
    if (firm) values.set(firm, (values.get(firm) ?? 0) + value);
  }
  const alone = (firm: FirmState): Position => ({
    subject: firm.id,
    holdings: [{ firm, value: 1 }],
  });
  const books = market.firms
    .filter((firm) => !values.has(firm) && (listed?.includes(firm.id) ?? portfolio.length === 0))
    .map((firm) => ({ subject: firm.id, firms: [firm], positions: [alone(firm)] }));
  if (portfolio.length === 0) return books;
  // By id, so that the order of the list does not matter.
  const firms = [...values.keys()].sort((a, b) => (a.id < b.id ? -1 : 1));
  const holdings = firms.map((firm) => ({ firm, value: values.get(firm) ?? 0 }));
  const positions = [{ subject: SYSTEM, holdings }, ...firms.map(alone)];
  return [{ subject: SYSTEM, firms, positions }, ...books];
}

/** The mean of what each holding gives, weighted by value. */
export function meanByValue<Held extends Holding>(
  holdings: readonly Held[],
  valueOf: (holding: Held) => number,
): number {
  const total = holdings.reduce((sum, { value }) => sum + value, 0);
  return holdings.reduce((sum, holding) => sum + (holding.value / total) * valueOf(holding), 0);
}

/** For the portfolio: how many of its firms that have not left are counted. */
export function coverageOf(
  { subject, holdings }: Position,
  counted: readonly Holding[],
): Coverage | undefined {
  if (subject !== SYSTEM) return undefined;
  const staying = holdings.filter(({ firm }) => !firm.exited).length;
  return { firms: counted.length, of: Math.max(staying, counted.length) };
}
