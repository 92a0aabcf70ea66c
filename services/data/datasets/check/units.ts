// Figures in another unit than their neighbours in time, or than the rest of the dataset.
import { meanOf } from '../../../../models/statistics/moments.ts';
import type { IsoDate } from '../../../../streams/dates.ts';
import { groupBy } from '../../../platform/group-by.ts';
import { medianSize } from '../import/series.ts';
import type { Mend } from '../mend.ts';
import { type Panel, positionFrom } from '../panel.ts';
import { type Finding, shown } from './finding.ts';

/** Of a power of ten, as a share of it: the day's own move comes on top. */
const UNIT_TOLERANCE = 0.12;
/** No firm is worth this many times its book value, or this small a part of it, in every period. */
const PRICE_TO_BOOK = 30;
const LEAST_BASKET = 5;
/** Days enough for a typical move. */
const SAMPLED_DAYS = 300;

interface Levels extends Pick<Finding, 'instrument' | 'field'> {
  levels: ArrayLike<number>;
  dateAt: (at: number) => IsoDate;
}

/** The power of ten, from a hundred up or down, that a ratio is close to. */
export function unitOf(ratio: number, tolerance = UNIT_TOLERANCE): number | undefined {
  const power = Math.round(Math.log10(ratio));
  const isClose = Math.abs(Math.log(ratio / 10 ** power)) < tolerance;
  return isClose && Math.abs(power) >= 2 ? power : undefined;
}

/**
 * Each stretch whose unit is not the series' own, given the power of ten by which it changes at
 * some positions. That is its longest stretch's; or for a price its latest, which ticks will have.
 */
export function unitChanges(
  { levels, dateAt, ...subject }: Levels,
  steps: ReadonlyMap<number, number>,
): Finding[] {
  let power = 0;
  const stretches = [0, ...steps.keys()].map((start, at, starts) => {
    const end = starts.at(at + 1) ?? levels.length;
    return { start, end, power: (power += steps.get(start) ?? 0) };
  });
  const last = stretches[stretches.length - 1];
  const own =
    subject.field === 'price' && last.end - last.start > 2
      ? last
      : stretches.reduce((a, b) => (b.end - b.start > a.end - a.start ? b : a));
  return stretches
    .filter((stretch) => stretch.power !== own.power)
    .map(({ start, end, power }) => {
      const at = start || end;
      const factor = Number(`1e${own.power - power}`);
      const range = { ...(start > 0 && { from: dateAt(start) }), through: dateAt(end - 1) };
      const step = `${shown(levels[at - 1])} → ${shown(levels[at])}`;
      return {
        kind: 'unit',
        ...subject,
        date: dateAt(at),
        detail: `${step}, like a change of unit by ${10 ** Math.abs(steps.get(at) ?? 0)}`,
        mend: { type: 'unit', ...subject, ...range, factor },
      };
    });
}

/** Accounts that change their unit, or have another than the firm's capitalisation. */
export function misScaledAmounts({ balanceSheets, columns, dates }: Panel): Finding[] {
  const firms = Array.from(
    groupBy(balanceSheets, ({ firm }) => firm),
    ([instrument, sheets]) => {
      const values = columns.capitalisation.get(instrument) ?? [];
      const worths = sheets.map(
        ({ periodEnd }) =>
          values[Math.min(positionFrom(dates, periodEnd), dates.length - 1)] ?? NaN,
      );
      return { instrument, sheets, worths, assets: sheets.map(({ assets }) => assets) };
    },
  );
  const usualWorth = medianSize(firms.map(({ worths }) => medianSize(worths)));
  const usualAssets = medianSize(firms.map(({ assets }) => medianSize(assets)));
  return firms.flatMap(({ instrument, sheets, worths, assets }): Finding[] => {
    const dateAt = (at: number): IsoDate => sheets[at].periodEnd;
    const steps = new Map<number, number>();
    assets.forEach((amount, at) => {
      const power = unitOf(amount / assets[at - 1], 4 * UNIT_TOLERANCE);
      if (power) steps.set(at, power);
    });
    if (steps.size > 0)
      return unitChanges({ instrument, field: 'accounts', levels: assets, dateAt }, steps);

    const valued = sheets.map((sheet, at) => ({ ...sheet, worth: worths[at] }));
    const known = valued.filter(({ worth, equity }) => worth > 0 && equity > 0);
    const isOut =
      known.every(
        ({ worth, equity, assets }) => worth > PRICE_TO_BOOK * equity && worth > assets,
      ) || known.every(({ worth, equity }) => worth * PRICE_TO_BOOK < equity);
    if (known.length === 0 || !isOut) return [];
    const ratio = medianSize(known.map(({ worth, equity }) => worth / equity));
    const power = Math.round(Math.log10(ratio));
    const isWorthOut =
      Math.abs(Math.log(medianSize(worths) / usualWorth)) >=
      Math.abs(Math.log(medianSize(assets) / usualAssets));
    const field = isWorthOut ? 'capitalisation' : 'accounts';
    const factor = Number(`1e${isWorthOut ? -power : power}`);
    const mend: Mend = { type: 'unit', instrument, field, factor };
    const detail = `the firm is worth ${Number(ratio.toPrecision(2))} times its book equity, so the two seem to be in different units`;
    return [{ kind: 'unit', instrument, field, date: known[0].periodEnd, detail, mend }];
  });
}

/** An index moves about as much as a basket of its firms. One that does not is in another unit. */
export function misScaledIndices({ universe, columns, dates }: Panel): Finding[] {
  const firms = universe.firms.flatMap(({ id }) => columns.price.get(id) ?? []);
  if (firms.length < LEAST_BASKET || dates.length < 250) return [];
  const moveOf = (prices: Float64Array, at: number): number =>
    Math.log(prices[at] / prices[at - 1]);
  const stride = Math.ceil(dates.length / SAMPLED_DAYS);
  const days = [...dates.keys()].filter((at) => at % stride === 0);
  const basket = days.map((at) => {
    const moves = firms.map((prices) => moveOf(prices, at)).filter(Number.isFinite);
    return moves.length < LEAST_BASKET ? NaN : meanOf(moves);
  });
  return [universe.market ?? [], universe.otherInstruments]
    .flat()
    .flatMap((instrument): Finding[] => {
      const prices = columns.price.get(instrument) ?? new Float64Array();
      const moves = days.map((at, i) => (Number.isNaN(basket[i]) ? NaN : moveOf(prices, at)));
      const ratio = medianSize(moves) / medianSize(basket);
      if (!(ratio < 0.25 || ratio > 8)) return [];
      const detail = `it moves ${ratio.toPrecision(2)} times as much as the mean of the firms, so it may be mis-scaled`;
      const date = dates[prices.findIndex(Number.isFinite)];
      return [{ kind: 'scale', instrument, field: 'price', date, detail }];
    });
}
