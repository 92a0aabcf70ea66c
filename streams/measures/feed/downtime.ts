import { SYSTEM } from '../../messages/universe.ts';
import type { MeasureOperator } from '../operator.ts';
import type { Step } from '../step.ts';
import { cutOffAt } from './cut-off.ts';

/** A flaw is reported for so many closes, unless it is put right sooner. */
const REPORTED_CLOSES = 10;

/** The state is how many instruments were in doubt at each of the last closes. */
export const downtime: MeasureOperator<number[]> = {
  name: 'downtime',
  measures: ['missed_sessions', 'doubtful_closes'],
  start: () => [],
  advance(doubts, { event, market }) {
    if (event.type !== 'close') return;
    const doubtful = new Set([...(event.unconfirmed ?? []), ...cutOffAt(event, market)]);
    if (doubts.push(doubtful.size) > REPORTED_CLOSES) doubts.shift();
  },
  close: publish,
  frame: publish,
};

function publish(doubts: number[], step: Step): void {
  if (!step.whole) return;
  const { gaps, missed } = step.market;
  const sumOf = (counts: number[]): number => counts.reduce((sum, count) => sum + count, 0);
  step.publish('missed_sessions', SYSTEM, sumOf(gaps.slice(-REPORTED_CLOSES)) + missed.length);
  step.publish('doubtful_closes', SYSTEM, sumOf(doubts));
}
