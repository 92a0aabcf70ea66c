import Type from 'typebox';
import { section } from '../../schema/mappings.ts';

export const feedSettings = section(
  {
    allowedLatenessSeconds: Type.Number({
      default: 60,
      minimum: 0,
      maximum: 43_200,
      description: "How long a live close waits for the day's last ticks.",
    }),
    allowedSkewSeconds: Type.Number({
      default: 60,
      minimum: 0,
      maximum: 86_400,
      description: "How far a tick may be stamped ahead of the monitor's clock.",
    }),
    delaySeconds: Type.Number({
      default: 0,
      minimum: 0,
      maximum: 86_400,
      description: 'How far behind the clock the feed is known to be.',
    }),
    readingsEveryMs: Type.Number({
      default: 250,
      minimum: 0,
      maximum: 60_000,
      description:
        'The least time between two batches of intraday readings. Rules do not wait for it.',
    }),
    priceSpike: Type.Number({
      default: 0.1,
      exclusiveMinimum: 0,
      description:
        'A price that moves by more than this fraction is held until the next quote confirms it.',
    }),
    spreadSpike: Type.Number({
      default: 0.5,
      exclusiveMinimum: 0,
      description:
        'A CDS spread that moves by more than this fraction is held until it is confirmed.',
    }),
    silenceStepSeconds: Type.Number({
      default: 60,
      minimum: 1,
      maximum: 86_400,
      description:
        'Silence and refused ticks are reported after this long, and again at this interval.',
    }),
  },
  'How a live feed of ticks is checked and timed.',
);
