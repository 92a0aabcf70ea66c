// How the report writes dates, names and figures for readers who are not specialists.
import type { IsoDate } from '../../../streams/dates.ts';
import { CATALOGUE, type MeasureName } from '../../../streams/measures/catalogue.ts';
import { figureOf, textOf } from '../../../streams/text/figures.ts';
import { SYSTEM, type Universe } from '../../../streams/messages/universe.ts';
import { allOf } from '../../../streams/text/lists.ts';
import { PUBLISHED_DATASETS } from '../../data/datasets/published.ts';
import type { NumberText } from '../document/data-table.ts';
import { fixed, percent } from '../document/numbers.ts';

const MOST_NAMED = 6;
const DATE = new Intl.DateTimeFormat('en-GB', { dateStyle: 'long', timeZone: 'UTC' });

export function dateText(date: IsoDate): string {
  return DATE.format(new Date(date));
}

export function listText(items: readonly string[], most = MOST_NAMED): string {
  const more = items.length > most + 1 ? [`${items.length - most} more`] : [];
  return allOf(more.length > 0 ? [...items.slice(0, most), ...more] : items);
}

export function withReadableNames(universe: Universe): Universe {
  const known = PUBLISHED_DATASETS.find(({ name }) => name === universe.name)?.firmNames;
  const firms = universe.firms.map((firm) => ({ ...firm, name: known?.[firm.name] ?? firm.name }));
  return { ...universe, firms };
}

export function nameOf({ firms, market }: Universe, subject: string): string {
  if (subject === SYSTEM) return 'the system';
  if (subject === market) return 'the market index';
  return firms.find(({ id }) => id === subject)?.name ?? subject;
}

export function writerOf({ moneyUnit }: Universe, measure: MeasureName): NumberText {
  const { unit } = CATALOGUE[measure];
  if (unit === 'number') return fixed;
  if (unit === 'money') return (value) => textOf(figureOf(value, { unit, moneyUnit }));
  return (share) => percent(share, share !== 0 && Math.abs(share) < 0.01 ? 2 : 1);
}

export function signedPercent(change: number): string {
  return `${change >= 0.0005 ? '+' : ''}${percent(change)}`;
}

export function pointsText(share: number): string {
  return `${fixed(100 * share, 1)} points`;
}
