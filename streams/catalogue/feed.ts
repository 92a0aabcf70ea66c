import type { Measure } from './measure.ts';

export const FEED_MEASURES = {
  feed_silence: {
    label: 'Feed silence',
    meaning: 'Trading time since the last tick of any instrument.',
    unit: 'seconds',
    scopes: ['system'],
    inputs: [],
    pace: 'tick',
  },
} as const satisfies Record<string, Measure>;
