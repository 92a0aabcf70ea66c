import { utcDate } from '../../../../streams/dates.ts';
import { InputError } from '../../../platform/errors.ts';
import { groupBy } from '../../../platform/group-by.ts';
import { someOf } from '../../../platform/terminal/names.ts';
import type { DatasetOptions } from '../dataset.ts';
import { type Panel, positionFrom, type PublishedSheet } from '../panel.ts';
import { fieldName } from './describe.ts';
import type { SeriesHistory } from './merge.ts';
import { type Field, medianSize, type Series, SHEET_FIELDS } from './series.ts';
import { PENCE } from './vocabulary.ts';

const MONEY_FIELDS = new Set<Field>(['capitalisation', ...SHEET_FIELDS]);
const OPTIONAL_FIELDS = [
  'separateAccounts',
  'deposits',
  'technicalProvisions',
  'netIncome',
] as const;

/** Amounts are summed over firms, so all must be in one currency. Prices need not be. */
export function inOneCurrency(
  all: Series[],
  options: DatasetOptions,
): { series: Series[]; currency?: string } {
  const amounts = all.filter(({ field, currency }) => MONEY_FIELDS.has(field) && currency);
  const currencies = [...new Set(amounts.map(({ currency }) => currency ?? ''))];
  const key = ({ field, instrument }: Series): string => `${field} ${instrument}`;
  const coversAll = (currency: string): boolean => {
    const covered = new Set(amounts.filter((one) => one.currency === currency).map(key));
    return currency.length === 3 && amounts.every((one) => covered.has(key(one)));
  };
  const currency = options.currency ?? currencies.find(coversAll);
  if (amounts.length === 0) return { series: all, currency };
  if (!currency) {
    const other = amounts.find((one) => one.currency !== currencies[0]) ?? amounts[0];
    throw new InputError(
      `${other.source}, column ${other.column}: the ${fieldName(other.field)} are in ` +
        `${currencies.join(', ')}, and cannot be added up. Convert them, or pass --currency to ` +
        'keep only those in one.',
    );
  }
  const dropped = new Set(amounts.filter((one) => one.currency !== currency));
  for (const [source, series] of groupBy(dropped, (one) => one.source)) {
    const names = someOf([...new Set(series.map(({ instrument }) => instrument))]);
    options.warn(`${source}: the amounts of ${names} are not in ${currency}, and are left out.`);
  }
  return { series: all.filter((one) => !dropped.has(one)), currency };
}

/** Amounts in pence become pounds, and so do prices that are given in both. */
export function inPounds(all: Series[]): Series[] {
  const key = ({ field, instrument }: Series): string => `${field} ${instrument}`;
  const pounds = new Set(all.filter(({ currency }) => currency === 'GBP').map(key));
  return all.map((one) =>
    one.currency === PENCE &&
    (MONEY_FIELDS.has(one.field) || (one.field === 'price' && pounds.has(key(one))))
      ? { ...one, currency: 'GBP', values: one.values.map((value) => value / 100) }
      : one,
  );
}

/** Where headings name different units, as millions beside billions, all become millions. */
export function inOneUnit(all: Series[], options: DatasetOptions): Series[] {
  const scaleOf = ({ field, millions }: Series): number | undefined =>
    MONEY_FIELDS.has(field) ? millions : undefined;
  if (new Set(all.map(scaleOf).filter(Boolean)).size < 2) return all;
  options.warn('The amounts are headed with different units, so they are converted to millions.');
  return all.map((one) => {
    const scale = scaleOf(one);
    return scale ? { ...one, values: one.values.map((value) => value * scale) } : one;
  });
}

/** One firm's balance sheets. A period without assets has none: that is how an exit is filled in. */
export function balanceSheetsFrom(
  histories: SeriesHistory[],
  options: DatasetOptions,
): PublishedSheet[] {
  const firm = histories[0].instrument;
  const periods = new Map<string, Map<Field, number>>();
  for (const { field, dates, values } of histories) {
    dates.forEach((date, at) => {
      if (!Number.isNaN(values[at]))
        periods.set(date, (periods.get(date) ?? new Map<Field, number>()).set(field, values[at]));
    });
  }
  const incomplete: string[] = [];
  const sheets = [...periods.keys()].sort().flatMap((periodEnd) => {
    const get = (field: Field): number => periods.get(periodEnd)?.get(field) ?? NaN;
    const assets = Number.isNaN(get('assets')) ? get('liabilities') + get('equity') : get('assets');
    const equity = Number.isNaN(get('equity')) ? assets - get('liabilities') : get('equity');
    if (assets === 0) return [];
    if (!(assets > 0 && equity < assets)) {
      incomplete.push(periodEnd);
      return [];
    }
    const sheet: PublishedSheet = { type: 'balance_sheet', firm, periodEnd, assets, equity };
    for (const field of OPTIONAL_FIELDS) if (!Number.isNaN(get(field))) sheet[field] = get(field);
    if (!Number.isNaN(get('published'))) sheet.published = utcDate(get('published'));
    return [sheet];
  });
  if (incomplete.length > 0) {
    options.warn(
      `${firm}: no balance sheet for ${someOf(incomplete)}, as one needs assets, and equity below them.`,
    );
  }
  return sheets;
}

/** Catches capitalisations in units beside balance sheets in millions, and the like. */
export function checkMoneyScale({ columns, balanceSheets, dates }: Panel, source: string): void {
  const ratios = balanceSheets.map(({ firm, periodEnd, assets }) => {
    const position = Math.min(positionFrom(dates, periodEnd), dates.length - 1);
    return (columns.capitalisation.get(firm)?.[position] ?? NaN) / assets;
  });
  const ratio = medianSize(ratios);
  if (!(ratio > 15 || ratio < 0.001)) return;
  throw new InputError(
    `${source}: capitalisations are about ${ratio.toPrecision(2)} times the assets, so the two ` +
      'seem to be in different units. Pass --capitalisation-scale, such as 1e-6 or 1000, or 1 if they are right.',
  );
}
