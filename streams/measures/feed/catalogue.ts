import type { Measure } from '../measure.ts';

export const FEED_MEASURES = {
  price: {
    label: 'Price',
    meaning: "A share's last price, or the market index's level.",
    unit: 'number',
    scopes: ['firm'],
    inputs: [],
    pace: 'tick',
  },
  spread: {
    label: 'CDS spread',
    meaning: 'The yearly cost of five-year protection against default.',
    unit: 'basis_points',
    scopes: ['firm'],
    inputs: ['spreads'],
    pace: 'tick',
  },
  feed_silence: {
    label: 'Feed silence',
    meaning: 'Trading time since the last tick of any instrument.',
    wording: 'The feed has been silent for {value} of trading time, {side}',
    unit: 'seconds',
    scopes: ['system'],
    inputs: [],
    pace: 'tick',
    data: 'live_or_replay',
  },
  missed_sessions: {
    label: 'Missed sessions',
    meaning: 'Sessions that the monitor has no close for, among the last ten closes.',
    wording: 'The number of recent sessions that the monitor has no close for is {value}',
    unit: 'count',
    scopes: ['system'],
    inputs: [],
    pace: 'tick',
    data: 'live',
  },
  doubtful_closes: {
    label: 'Doubtful closes',
    meaning: 'Closing quotes of the last ten closes that were cut off, or ended on a lone spike.',
    wording:
      'The number of recent closing quotes that were cut off, or ended on a lone spike, is {value}',
    unit: 'count',
    scopes: ['system'],
    inputs: [],
    pace: 'close',
    data: 'live',
  },
} as const satisfies Record<string, Measure>;
