import { addDays, compareDates, daysBetween, type IsoDate } from '../../../../../streams/dates.ts';
import type { Accounts } from '../../source.ts';
import {
  byFiling,
  combined,
  type CompanyFacts,
  type Figure,
  figuresOf,
  type Tag,
} from './company-facts.ts';

/** Each period's sheet as it was first filed. Firms change tags, so each period picks its own. */
export function balanceSheets(reply: CompanyFacts): Accounts['sheets'] {
  const tagged = (...tags: Tag[]): Figure[] => tags.flatMap((tag) => figuresOf(reply, tag));
  const assets = firstFiled(
    tagged('Assets', 'LiabilitiesAndStockholdersEquity').filter(({ value }) => value > 0),
  );
  const equity = firstFiled([
    ...tagged(
      'StockholdersEquity',
      'StockholdersEquityIncludingPortionAttributableToNoncontrollingInterest',
    ),
    ...combined(reply, 'Assets', -1, 'Liabilities'),
  ]);
  const deposits = [
    ...tagged('Deposits'),
    ...combined(reply, 'DepositsDomestic', 1, 'DepositsForeign'),
    ...combined(
      reply,
      'InterestBearingDepositLiabilities',
      1,
      'NoninterestBearingDepositLiabilities',
    ),
  ];
  const separateAccounts = tagged('SeparateAccountsLiability', 'SeparateAccountAssets');
  const details = Object.entries({
    deposits: firstFiled(deposits.filter(({ value }) => value >= 0)),
    separateAccounts: firstFiled(separateAccounts.filter(({ value }) => value >= 0)),
    netIncome: firstFiled([
      ...quarters(tagged('NetIncomeLoss')),
      ...quarters(tagged('ProfitLoss')),
    ]),
  });

  return [...assets]
    .sort(([a], [b]) => compareDates(a, b))
    .flatMap(([periodEnd, total]) => {
      const own = equity.get(periodEnd);
      // The day after a period's end has its opening balances under a new accounting rule.
      if (!own || assets.has(addDays(periodEnd, -1))) return [];
      const published = own.filed > total.filed ? own.filed : total.filed;
      const known = details.flatMap(([name, figures]): [string, number][] => {
        const figure = figures.get(periodEnd);
        return figure && figure.filed <= published ? [[name, figure.value]] : [];
      });
      const sheet = { periodEnd, published, assets: total.value, equity: own.value };
      return [{ ...sheet, ...Object.fromEntries(known) }];
    });
}

/** By the period's end. Of those filed on one day, the first in the list wins. */
function firstFiled(figures: Figure[]): Map<IsoDate, Figure> {
  const first = new Map<IsoDate, Figure>();
  for (const figure of figures.toSorted(byFiling)) {
    if (figure.end <= figure.filed && !first.has(figure.end)) first.set(figure.end, figure);
  }
  return first;
}

/** A 10-K seldom gives the fourth quarter, which is then the year less its first nine months. */
function quarters(earnings: Figure[]): Figure[] {
  const isQuarter = (start: IsoDate, end: IsoDate): boolean =>
    Math.abs(daysBetween(start, end) - 91) <= 10;
  const remainders = earnings.flatMap((whole) => {
    const part = earnings.findLast(
      ({ start, end, filed }) =>
        start === whole.start && filed <= whole.filed && isQuarter(end, whole.end),
    );
    return part ? [{ ...whole, value: whole.value - part.value }] : [];
  });
  return [...earnings.filter(({ start, end }) => isQuarter(start, end)), ...remainders];
}
