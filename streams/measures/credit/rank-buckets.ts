import { isAbsent } from '../../messages/statuses.ts';
import type { MeasureOperator } from '../operator.ts';
import { closingCredit } from './closing.ts';
import { QUOTED_LOSS, systemicLoss } from './systemic-loss.ts';

const BUCKETS = 5;
const TOP_BUCKETS = 2;

/** For each firm, the closes on which it was ranked, and those on which it was near the top. */
type Tallies = { ranked: number; top: number }[];

export const rankBuckets: MeasureOperator<Tallies> = {
  name: 'rank-buckets',
  measures: ['rank_bucket', 'rank_top_share'],
  needs: [systemicLoss],
  start: () => [],

  close(tallies, step) {
    const { membership, measures } = closingCredit(
      step,
      QUOTED_LOSS,
      step.stateOf(systemicLoss).dcc,
    );
    const { rankBy } = step.settings.credit;
    const values = membership.members.map(
      (_, place) =>
        (rankBy === 'dip' ? measures?.dip([place]) : measures?.[rankBy](place))?.value ?? NaN,
    );
    const ascending = Float64Array.from(values).sort();
    // Of equal values the last entry stays, so they share the highest rank.
    const ranks = new Map(Array.from(ascending, (value, at) => [value, values.length - 1 - at]));
    membership.places.forEach((place, position) => {
      const { id } = step.market.firms[position];
      const tally = (tallies[position] ??= { ranked: 0, top: 0 });
      if (isAbsent(place) || !(ascending[values.length - 1] > 0)) {
        step.publish('rank_bucket', id, isAbsent(place) ? place : 'no_event');
        step.publish('rank_top_share', id, isAbsent(place) ? place : 'no_event');
        return;
      }
      const bucket = 1 + Math.floor((BUCKETS * (ranks.get(values[place]) ?? NaN)) / values.length);
      // A day that is measured only for the rules' windows is no part of the run.
      if (step.event.type === 'close' && !step.event.warmUp) {
        tally.ranked += 1;
        if (bucket <= TOP_BUCKETS) tally.top += 1;
      }
      step.publish('rank_bucket', id, bucket);
      step.publish('rank_top_share', id, tally.top / tally.ranked);
    });
  },
};
