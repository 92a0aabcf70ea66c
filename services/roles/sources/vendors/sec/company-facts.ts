import Type, { type Static, type TObject, type TOptional } from 'typebox';
import { compareDates, isDate, type IsoDate } from '../../../../../streams/dates.ts';

const COVER_TAG = 'EntityCommonStockSharesOutstanding';
const GAAP_TAGS = [
  'Assets',
  'LiabilitiesAndStockholdersEquity',
  'Liabilities',
  'StockholdersEquity',
  'StockholdersEquityIncludingPortionAttributableToNoncontrollingInterest',
  'Deposits',
  'DepositsDomestic',
  'DepositsForeign',
  'InterestBearingDepositLiabilities',
  'NoninterestBearingDepositLiabilities',
  'SeparateAccountsLiability',
  'SeparateAccountAssets',
  'NetIncomeLoss',
  'ProfitLoss',
  'CommonStockSharesOutstanding',
  'CommonStockSharesIssued',
  'TreasuryStockCommonShares',
  'TreasuryStockShares',
  'WeightedAverageNumberOfSharesOutstandingBasic',
] as const;

/** A foreign filer counts its shares at home, and not the depositary receipts that are quoted. */
const FOREIGN_FORM = /^(20-F|6-K)/;

const optionalText = Type.Optional(Type.Union([Type.String(), Type.Null()]));
const entries = Type.Array(
  Type.Object({
    start: optionalText,
    end: Type.String(),
    val: Type.Union([Type.Number(), Type.Null()]),
    filed: Type.String(),
    accn: optionalText,
    form: optionalText,
  }),
);
const concept = Type.Object({
  units: Type.Object({ USD: Type.Optional(entries), shares: Type.Optional(entries) }),
});

function taxonomy(
  tags: readonly string[],
): TOptional<TObject<Record<string, TOptional<typeof concept>>>> {
  return Type.Optional(
    Type.Object(Object.fromEntries(tags.map((tag) => [tag, Type.Optional(concept)]))),
  );
}

/** Each filing's figures for the firm as a whole: those for one class or segment are not in it. */
export const companyFacts = Type.Object({
  facts: Type.Object({ dei: taxonomy([COVER_TAG]), 'us-gaap': taxonomy(GAAP_TAGS) }),
});

export type CompanyFacts = Static<typeof companyFacts>;
export type Tag = typeof COVER_TAG | (typeof GAAP_TAGS)[number];

/** One filing's word on a day, or on the period from `start` to `end`. */
export interface Figure {
  start: IsoDate;
  end: IsoDate;
  value: number;
  filed: IsoDate;
  filing?: string | null;
}

/** The first filed come first. */
export function figuresOf({ facts }: CompanyFacts, tag: Tag): Figure[] {
  const units = facts[tag === COVER_TAG ? 'dei' : 'us-gaap']?.[tag]?.units;
  return (units?.USD ?? units?.shares ?? [])
    .flatMap(({ start, end, val, filed, accn, form }) => {
      const figure = { start: start ?? end, end, filed, filing: accn };
      const isUsable = [figure.start, end, filed].every(isDate) && !FOREIGN_FORM.test(form ?? '');
      return isUsable && val !== null ? [{ ...figure, value: val }] : [];
    })
    .sort(byFiling);
}

/** The sum or the difference of two tags, wherever both were filed together. */
export function combined(reply: CompanyFacts, first: Tag, sign: 1 | -1, second: Tag): Figure[] {
  const others = figuresOf(reply, second);
  return figuresOf(reply, first).flatMap((figure) => {
    const other = others.find(({ end, filed }) => end === figure.end && filed === figure.filed);
    return other ? [{ ...figure, value: figure.value + sign * other.value }] : [];
  });
}

export function byFiling(a: Figure, b: Figure): number {
  return compareDates(a.filed, b.filed);
}
