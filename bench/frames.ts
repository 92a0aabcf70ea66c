import { meanOf } from '../models/statistics/moments.ts';
import { quantile } from '../models/statistics/quantile.ts';
import { type PackedBatch, unpackBatch } from '../streams/messages/packed-readings.ts';
import { type Benchmark, type Figure, secondsOf } from './benchmark.ts';
import {
  baselineOn,
  checkAgainst,
  dipBaseline,
  portfolioFile,
  type PortfolioRow,
} from './dip-baseline.ts';
import { movingFrames, simulatedMarket, WarmEngine } from './warm-engine.ts';

const FRAMES = 2_000;

export const frames: Benchmark = {
  name: 'frames',
  title: 'the whole engine, default measures and rules; 200 simulated firms, all of which move',
  run: () => Promise.resolve(figures()),
};

function figures(): Figure[] {
  const dataset = simulatedMarket(200);
  const engine = new WarmEngine(dataset, ['default']);
  let batch: PackedBatch | undefined;
  const [first, ...later] = movingFrames(dataset, FRAMES).map((frame) =>
    secondsOf(() => (batch = engine.push(frame))),
  );

  const readings = batch ? unpackBatch(batch).readings : [];
  const psd = readings.find(({ measure }) => measure === 'psd');
  const peer = baselineOn(portfolioFile(engine.fold.inspect('systemic-loss') as PortfolioRow[]));
  checkAgainst(
    { dip: peer.psd, relative_error: peer.relative_error },
    { value: psd?.value ?? NaN, standardError: psd?.standardError ?? NaN },
  );
  const perBaseline = dipBaseline().seconds / meanOf(later);
  return [
    { label: 'readings in a frame', value: readings.length, unit: '' },
    { label: "the day's first frame, which draws the scenarios", value: 1000 * first, unit: 'ms' },
    { label: 'a later frame: median', value: 1000 * quantile(later, 0.5), unit: 'ms' },
    { label: 'a later frame: mean', value: 1000 * meanOf(later), unit: 'ms' },
    { label: 'frames in the time of one baseline DIP', value: perBaseline, unit: '', atLeast: 500 },
  ];
}
