import { isDeepStrictEqual } from 'node:util';
import { quantile } from '../models/statistics/quantile.ts';
import { ADJUSTED_VAR_MEASURES } from '../streams/measures/adjusted-var/catalogue.ts';
import { CATALOGUE, MEASURE_NAMES, type MeasureName } from '../streams/measures/catalogue.ts';
import { SOLVENCY_MEASURES } from '../streams/measures/solvency/catalogue.ts';
import { TAIL_MEASURES } from '../streams/measures/tails/catalogue.ts';
import type { FrameEvent } from '../streams/messages/events.ts';
import { type PackedBatch, unpackBatch } from '../streams/messages/packed-readings.ts';
import type { Reading } from '../streams/messages/readings.ts';
import { type Benchmark, type Figure, secondsOf } from './benchmark.ts';
import { movingFrames, simulatedMarket, WarmEngine } from './warm-engine.ts';

const FRAMES = 1_500;

/** The Solvency II module beyond the adjustment itself, the tails, contagion and their like. */
const FURTHER = new Set<string>([
  ...Object.keys(SOLVENCY_MEASURES).filter((name) => name !== 'symmetric_adjustment'),
  ...Object.keys(TAIL_MEASURES),
  ...([
    'dip_standalone',
    'rank_bucket',
    'rank_top_share',
    'granger_p',
    'granger_p_adjusted',
    'covar_state',
    'delta_covar_state',
    'interconnectedness',
    'absorption',
    'z_score',
    'z_score_market',
  ] satisfies MeasureName[]),
]);
const CORE = MEASURE_NAMES.filter(
  (name) =>
    !FURTHER.has(name) &&
    !CATALOGUE[name].optIn &&
    !CATALOGUE[name].onlyWithout &&
    !(name in ADJUSTED_VAR_MEASURES),
);

export const tickPath: Benchmark = {
  name: 'tick-path',
  title: 'what the Solvency II, tail and contagion measures add to a frame; 200 simulated firms',
  run: () => Promise.resolve(figures()),
};

function figures(): Figure[] {
  const dataset = simulatedMarket(200);
  const engines = [CORE, [...CORE, ...FURTHER]].map((names) => new WarmEngine(dataset, names));
  const frames = movingFrames(dataset, 3 * FRAMES);
  const [whole, spreads, prices] = [0, 1, 2].map((part) =>
    frames.slice(part * FRAMES, (part + 1) * FRAMES),
  );
  return [
    ...compare('all firms move', engines, whole),
    ...compare('one CDS tick', engines, withOneTick(spreads, 'spread')),
    ...compare('one share tick', engines, withOneTick(prices, 'price')),
  ];
}

function withOneTick(frames: FrameEvent[], field: 'price' | 'spread'): FrameEvent[] {
  return frames.map((frame, at) => {
    const quoted = frame.quotes.filter((quote) => quote[field] !== undefined);
    const { instrument, [field]: level } = quoted[at % quoted.length];
    return { ...frame, quotes: [{ instrument, [field]: level }] };
  });
}

function compare(label: string, engines: WarmEngine[], frames: FrameEvent[]): Figure[] {
  const times = engines.map((): number[] => []);
  const batches: (PackedBatch | undefined)[] = [];
  frames.forEach((frame, at) => {
    // In turn, so that neither always finds the caches as the other left them.
    for (const side of at % 2 ? [0, 1] : [1, 0]) {
      times[side].push(secondsOf(() => (batches[side] = engines[side].push(frame))));
    }
  });
  const [plain, further] = batches.map(coreReadingsOf);
  if (plain.length === 0 || !isDeepStrictEqual(plain, further)) {
    throw new Error(`the further measures changed the others' readings when ${label}.`);
  }
  const [without, withThem] = times.map((each) => 1000 * quantile(each, 0.5));
  return [
    { label: `${label}: without them`, value: without, unit: 'ms' },
    { label: `${label}: they add`, value: 100 * (withThem / without - 1), unit: '%', atMost: 10 },
  ];
}

function coreReadingsOf(batch: PackedBatch | undefined): Reading[] {
  return batch ? unpackBatch(batch).readings.filter(({ measure }) => !FURTHER.has(measure)) : [];
}
