import { CATALOGUE, type MeasureName } from '../catalogue/index.ts';
import { isAbsent, type Outcome } from '../catalogue/statuses.ts';
import { type FirmState, isFirm, liabilitiesOf, type Market } from '../market/market.ts';
import type { Series } from '../market/series.ts';
import { equityIndexOf } from '../measures/solvency/equity-index.ts';
import type { Gap } from '../messages/alert-book.ts';
import type { QuoteBehind } from '../messages/alerts.ts';
import type { Reading } from '../messages/readings.ts';
import { groupsOf, SYSTEM } from '../universe.ts';
import { scopeOf } from './subjects.ts';

/** Firms are large if together they are this much of their group. */
const LARGE_SHARE = 0.01;

export interface Source {
  instrument: string;
  kind: QuoteBehind['kind'];
  series: Series;
}

/** Why a reading that looks clear proves nothing, given the closes there were when it fired. */
export function staleness(
  market: Market,
  { measure, subject, coverage }: Pick<Reading, 'measure' | 'subject' | 'coverage'>,
  firedAtCloses: number,
): Gap | undefined {
  const missed = (id: string): number =>
    Math.max(0, ...sourcesOf(market, measure, id).map(({ series }) => missedCloses(series)));
  if (!isAggregate(subject)) {
    return subject.split('/').some((id) => missed(id) > 0) ? 'stale' : undefined;
  }
  if (!coverage || coverage.firms === coverage.of) return undefined;
  // One that was out already when the alert fired has no part in the reading's coming back.
  const isLost = ({ id }: FirmState): boolean => {
    const closesOut = missed(id) - market.universe.settings.carryDays;
    return closesOut > 0 && market.closes - closesOut >= firedAtCloses;
  };
  const members = membersOf(market, subject).filter(({ exited }) => !exited);
  return areLarge(members.filter(isLost), members) ? 'partial' : undefined;
}

export function isAggregate(subject: string): boolean {
  return ['system', 'group'].includes(scopeOf(subject));
}

export function membersOf({ firms }: Market, subject: string): FirmState[] {
  return firms.filter((firm) => subject === SYSTEM || groupsOf(firm).includes(subject));
}

/** An instrument's quoted series that a measure is computed from. */
export function sourcesOf(market: Market, measure: MeasureName, id: string): Source[] {
  const instrument = market.instruments.get(id);
  if (!instrument) return [];
  const { inputs } = CATALOGUE[measure];
  const price: Source = { instrument: id, kind: 'price', series: instrument.price };
  if (!inputs.includes('spreads') || !isFirm(instrument)) return [price];
  const spread: Source = { instrument: id, kind: 'spread', series: instrument.spread };
  return inputs.includes('prices') ? [spread, price] : [spread];
}

/** The indices that a measure is computed from. */
export function indicesOf(market: Market, measure: MeasureName): string[] {
  const { inputs } = CATALOGUE[measure];
  if (inputs.includes('market')) return [market.universe.market ?? ''];
  if (!inputs.includes('equity_index')) return [];
  const index = equityIndexOf(market);
  return isAbsent(index) ? [] : index.components.map(({ id }) => id);
}

function missedCloses(series: Series): number {
  return series.live === undefined && series.close !== undefined ? series.missedCloses : 0;
}

/** By liabilities or by capitalisation. A firm of unknown size is taken to be large. */
function areLarge(lost: readonly FirmState[], members: readonly FirmState[]): boolean {
  const sizes = [liabilitiesOf, (firm: FirmState) => firm.capitalisation?.value ?? 0];
  const total = (firms: readonly FirmState[], sizeOf: (firm: FirmState) => Outcome): number =>
    firms.map(sizeOf).reduce<number>((sum, size) => sum + (isAbsent(size) ? 0 : size), 0);
  return (
    lost.some((firm) => sizes.every((sizeOf) => total([firm], sizeOf) === 0)) ||
    sizes.some((sizeOf) => total(lost, sizeOf) / total(members, sizeOf) >= LARGE_SHARE)
  );
}
