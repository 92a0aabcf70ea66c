import { addDays } from '../../dates.ts';
import type { Market } from '../../market/market.ts';
import { CORRECTABLE_DAYS } from '../../messages/events.ts';
import { SYSTEM } from '../../messages/universe.ts';
import type { MeasureOperator } from '../operator.ts';
import type { Step } from '../step.ts';
import { cutOffAt } from './cut-off.ts';

/** The state is how many instruments were in doubt at each of the last closes. */
export const downtime: MeasureOperator<number[]> = {
  name: 'downtime',
  measures: ['missed_sessions', 'doubtful_closes'],
  start: () => [],
  advance(doubts, { event, market }) {
    if (event.type !== 'close') return;
    const doubtful = new Set([...(event.unconfirmed ?? []), ...cutOffAt(event, market)]);
    if (doubts.push(doubtful.size) > CORRECTABLE_DAYS + 1) doubts.shift();
  },
  close: publish,
  frame: publish,
};

/** For the wording of an alert: where to start sending the closes that are missing. */
export function firstGapText(market: Market): string {
  const { dates, gaps, missed } = market;
  if (dates.length === 0) return '';
  const recent = gaps.slice(Math.max(0, gaps.length - correctableCloses(market)));
  const gap = recent.findIndex((sessions) => sessions > 0);
  if (gap < 0 && missed.length === 0) return '';
  const before = dates.at(gap < 0 ? -1 : gap - recent.length - 1);
  return before === undefined ? '' : `; the first comes after the close of ${before}`;
}

function correctableCloses({ dates, date }: Market): number {
  const oldest = addDays(dates.at(-1) ?? date, -CORRECTABLE_DAYS);
  return dates.length - 1 - dates.findLastIndex((day) => day < oldest);
}

/** A flaw is reported for as long as it can be put right, since later readings stand on it too. */
function publish(doubts: number[], step: Step): void {
  if (!step.whole) return;
  const { gaps, missed } = step.market;
  const closes = correctableCloses(step.market);
  const sumOf = (counts: number[]): number =>
    counts.slice(Math.max(0, counts.length - closes)).reduce((sum, count) => sum + count, 0);
  step.publish('missed_sessions', SYSTEM, sumOf(gaps) + missed.length);
  step.publish('doubtful_closes', SYSTEM, sumOf(doubts));
}
