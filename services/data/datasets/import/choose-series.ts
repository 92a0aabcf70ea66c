import { compareDates } from '../../../../streams/dates.ts';
import type { Label } from './column-labels.ts';
import type { Field, Series } from './series.ts';
import { LEVEL_ROLES, type Role, roleInCds } from './vocabulary.ts';

const HELPING_ROLES: (Role | undefined)[] = ['volume', 'unused', 'spreadBid', 'spreadAsk'];

/** A column's values for one instrument. */
export interface Candidate extends Label {
  series: Series;
}

/** One instrument's series: adjusted closes before plain ones, then mids, then returns. */
export function chooseSeries(candidates: Candidate[], mainField: Field): Series[] {
  const hasValues = ({ series }: Candidate): boolean => series.values.some(Number.isFinite);
  const filled = candidates.some(hasValues) ? candidates.filter(hasValues) : candidates;
  const usable = withMid(filled, mainField);
  const best = LEVEL_ROLES.findIndex((role) => usable.some((one) => one.role === role));
  const volume = usable.find(({ role }) => role === 'volume')?.series.values;
  // Only a price has an adjusted close or a volume, whatever the file is called.
  const isPrice =
    mainField !== 'state' &&
    (best === 0 || volume !== undefined || usable.some(({ role }) => role === mainField));
  return usable.flatMap(({ role, names: [instrument, ...aliases], series, currency, millions }) => {
    const isLevel = LEVEL_ROLES.includes(role);
    if (isLevel ? role !== LEVEL_ROLES[best] : HELPING_ROLES.includes(role)) return [];
    if (role === 'return' && best >= 0) return [];
    const field = isLevel ? (isPrice ? 'price' : mainField) : (role as Field);
    if (field === 'price' && volume) dropUntraded(series, volume);
    return [{ ...series, instrument, aliases, field, currency, millions }];
  });
}

/** Adds the mid of a bid and an ask that come without a level. In a table of CDS, they are spreads. */
function withMid(given: Candidate[], mainField: Field): Candidate[] {
  const all = given.map((one): Candidate => {
    if (mainField !== 'spread' || (one.role !== 'bid' && one.role !== 'ask')) return one;
    return { ...one, role: roleInCds(one.role) };
  });
  const of = (...roles: (Role | undefined)[]): Candidate | undefined =>
    all.find(({ role }) => roles.includes(role));
  const [bid, ask] = [of('spreadBid', 'bid'), of('spreadAsk', 'ask')];
  if (!bid || !ask) return all;
  const isSpread = bid.role === 'spreadBid';
  const hasLevel = isSpread
    ? (of('spread') ?? (mainField === 'spread' && of(...LEVEL_ROLES)))
    : of(...LEVEL_ROLES);
  if (hasLevel) return all;
  const asks = new Map(ask.series.dates.map((date, at) => [date, ask.series.values[at]]));
  const values = bid.series.values.map(
    (value, at) => (value + (asks.get(bid.series.dates[at]) ?? NaN)) / 2,
  );
  return [
    ...all,
    { ...bid, role: isSpread ? 'spread' : 'price', series: { ...bid.series, values } },
  ];
}

/** A repeated price with no volume is a halt that the vendor filled in, and not a quote. */
function dropUntraded({ dates, values }: Series, volume: Float64Array): void {
  const order = [...dates.keys()].sort((a, b) => compareDates(dates[a], dates[b]));
  let [last, lastDate] = [NaN, ''];
  for (const at of order) {
    const isRepeat = values[at] === last && last > 0 && dates[at] !== lastDate;
    if (isRepeat && volume[at] === 0) values[at] = NaN;
    else if (!Number.isNaN(values[at])) [last, lastDate] = [values[at], dates[at]];
  }
}
