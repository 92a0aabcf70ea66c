import { CovarWindow } from '../models/equity/covar.ts';
import { Random } from '../models/random.ts';
import { quantile } from '../models/statistics/quantile.ts';
import { buildUniverse } from '../services/config/build-universe.ts';
import type { Dataset } from '../services/datasets/dataset.ts';
import { demoDataset } from '../services/demo/demo-dataset.ts';
import { EQUITY_MEASURES } from '../streams/catalogue/equity.ts';
import { SOLVENCY_MEASURES } from '../streams/catalogue/solvency.ts';
import { TAIL_MEASURES } from '../streams/catalogue/tails.ts';
import { drive } from '../streams/drive.ts';
import { measureEvents, startModels } from '../streams/measures/pipeline.ts';
import type { EventBody } from '../streams/messages/events.ts';
import { type Benchmark, type Figure, secondsOf } from './benchmark.ts';
import { runPython } from './peers.ts';

const WINDOW_DAYS = 261;
const SLIDING_DAYS = 20_000;
const PEER_STRIDE_DAYS = 200;
const WARM_UP_DAYS = 800;
const FRAMES = 1_000;
const CORE = ['mes', 'covar', 'delta_covar', 'lrmes', 'srisk', 'leverage', 'symmetric_adjustment'];

export const equity: Benchmark = {
  name: 'equity',
  title: 'sliding CoVaR beside statsmodels, and frames of 200 firms; simulated',
  run: () => Promise.resolve([...covarFigures(), ...frameFigures()]),
};

function covarFigures(): Figure[] {
  const random = new Random('covar');
  const market = Array.from({ length: SLIDING_DAYS }, () => 0.01 * random.normal());
  const firm = market.map((value) => value + 0.01 * random.normal());
  const window = new CovarWindow(WINDOW_DAYS - 1, 0.05);
  const slopes: number[] = [];
  const seconds = secondsOf(() => {
    for (let day = 0; day < SLIDING_DAYS; day++) {
      slopes.push(window.read(firm[day], market[day])?.slope ?? NaN);
      window.slide(firm[day], market[day]);
    }
  });
  const ends = [...firm.keys()].filter((end) => end >= WINDOW_DAYS && end % PEER_STRIDE_DAYS === 0);
  const windows = ends.map((end) => [firm, market].map((all) => all.slice(end - WINDOW_DAYS, end)));
  const peer = runPython(['bench/quantile_peer.py'], JSON.stringify(windows)) as {
    seconds: number;
    slopes: number[];
  };
  // statsmodels only iterates towards the solution, and now and then stops short of it.
  const gaps = ends.map((end, at) => Math.abs(slopes[end - 1] - peer.slopes[at]));
  if (!(quantile(gaps, 0.9) < 1e-3)) throw new Error("The slopes differ from statsmodels'.");
  const [ours, theirs] = [seconds / SLIDING_DAYS, peer.seconds / ends.length];
  return [
    { label: 'statsmodels, a day', value: 1e6 * theirs, unit: 'µs' },
    { label: 'Tailwatch, a day', value: 1e6 * ours, unit: 'µs' },
    { label: 'speed-up', value: theirs / ours, unit: 'times', atLeast: 100 },
  ];
}

function frameFigures(): Figure[] {
  const { dataset } = demoDataset({ firms: 200, warmUpDays: WARM_UP_DAYS, playedDays: 1 });
  const every = Object.keys({ ...EQUITY_MEASURES, ...SOLVENCY_MEASURES, ...TAIL_MEASURES });
  const folds = [['beta'], ['beta', ...CORE], ['beta', ...every]].map((measures) => ({
    push: warmedUp(dataset, measures),
    times: [] as number[],
  }));
  const random = new Random('equity frames');
  const { date } = dataset.day(WARM_UP_DAYS);
  let { quotes } = dataset.day(WARM_UP_DAYS - 1);
  for (let frame = 0; frame < FRAMES; frame++) {
    quotes = quotes.map(({ instrument, price = NaN }) => ({
      instrument,
      price: price * Math.exp(0.0005 * random.normal()),
    }));
    const event = {
      type: 'frame',
      date,
      elapsed: frame / FRAMES,
      quotes,
      simulated: true,
    } as const;
    // In turn, so that none always finds the caches as another left them.
    for (let turn = 0; turn < folds.length; turn++) {
      const { push, times } = folds[(frame + turn) % folds.length];
      times.push(secondsOf(() => push(event)));
    }
  }
  const [beta, core, all] = folds.map(({ times }) => 1000 * quantile(times, 0.5));
  return [
    { label: 'a frame in which all prices moved: beta alone', value: beta, unit: 'ms' },
    { label: 'MES, CoVaR, SRISK, leverage and the adjustment add', value: core - beta, unit: 'ms' },
    {
      label: 'all other equity, Solvency II and tail measures add',
      value: 100 * (all / core - 1),
      unit: '%',
      atMost: 10,
    },
  ];
}

function warmedUp(dataset: Dataset, measures: string[]): (event: EventBody) => void {
  const config = { measures };
  const universe = buildUniverse({ dataset, config, live: false, warn: () => undefined });
  const next = drive(measureEvents(startModels(universe)));
  const push = (event: EventBody): void => void next({ ...event, seq: 1, time: 0 });
  for (let position = 0; position < WARM_UP_DAYS; position++) {
    const { date, openingFacts, quotes, closingFacts } = dataset.day(position);
    push({ type: 'close', date, quotes, facts: [...openingFacts, ...closingFacts], warmUp: true });
  }
  return push;
}
