import { type FirmState, liabilitiesOf, type Market } from '../market/market.ts';
import type { Series } from '../market/series.ts';
import { CATALOGUE } from '../measures/catalogue.ts';
import type { Gap } from '../messages/alert-book.ts';
import type { Reading } from '../messages/readings.ts';
import { isAbsent, type Outcome } from '../messages/statuses.ts';
import { membersOf, sourcesOf } from './sources.ts';
import { isAggregate } from './subjects.ts';

/** Firms are large if together they are this much of their group. */
const LARGE_SHARE = 0.01;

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
  if (!coverage || coverage.firms === coverage.of || CATALOGUE[measure].total === 'rank')
    return undefined;
  // One that was out already when the alert fired has no part in the reading's coming back.
  const isLost = ({ id }: FirmState): boolean => {
    const closesOut = missed(id) - market.universe.settings.carryDays;
    return closesOut > 0 && market.closes - closesOut >= firedAtCloses;
  };
  const members = membersOf(market, subject).filter(({ exited }) => !exited);
  return areLarge(members.filter(isLost), members) ? 'partial' : undefined;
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
