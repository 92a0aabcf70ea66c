import { quantile } from '../models/statistics/quantile.ts';
import type { Dataset } from '../services/data/datasets/dataset.ts';
import type { MeasureName } from '../streams/measures/catalogue.ts';
import type { FrameEvent, Quote } from '../streams/messages/events.ts';
import { unpackBatch } from '../streams/messages/packed-readings.ts';
import type { Benchmark, Figure } from './benchmark.ts';
import { movingFrames, simulatedMarket, WarmEngine } from './warm-engine.ts';

const ROUNDS = 60;
const FRAMES_A_ROUND = 25;
/** These draw the day's scenarios, and let the compiler settle. */
const UNTIMED_FRAMES = 300;

const STRESS: MeasureName[] = [
  'stress_index',
  'stress_market',
  'stress_firms',
  'stress_relative',
  'stress_days',
  'drawdown',
];

export const frameCosts: Benchmark = {
  name: 'frame-costs',
  title:
    'the stress measures and the modelled DIP, in CPU time; 200 simulated firms, all of which move',
  run: () => Promise.resolve(figures()),
};

interface Contender {
  engine: WarmEngine;
  frames: FrameEvent[];
}

function figures(): Figure[] {
  const dataset = simulatedMarket(200);
  const full = contender(dataset, ['default'], [...STRESS, 'dip_unit']);
  const others = full.engine.universe.measures.filter((name) => !STRESS.includes(name));
  const [withCds, withoutStress, withoutCds] = millisecondsByRound([
    full,
    contender(dataset, others, ['dip_unit']),
    contender(withoutSpreads(dataset), ['default'], [...STRESS, 'dip_equity']),
  ]);
  return [
    { label: 'a frame with CDS and the default measures', value: median(withCds), unit: 'ms' },
    {
      label: 'the same without the stress measures and drawdown',
      value: median(withoutStress),
      unit: 'ms',
    },
    { label: 'a frame without CDS, and so with dip_equity', value: median(withoutCds), unit: 'ms' },
    {
      label: 'with the stress measures and drawdown, over without',
      value: medianRatio(withCds, withoutStress),
      unit: '',
      atMost: 1.1,
    },
    {
      label: 'with dip_equity, over with CDS',
      value: medianRatio(withoutCds, withCds),
      unit: '',
      atMost: 1,
    },
  ];
}

/** Throws unless the measures that are `due` have values: an absent one costs nothing. */
function contender(dataset: Dataset, measures: string[], due: MeasureName[]): Contender {
  const engine = new WarmEngine(dataset, measures);
  const frames = movingFrames(dataset, UNTIMED_FRAMES + ROUNDS * FRAMES_A_ROUND);
  const [first] = frames.splice(0, UNTIMED_FRAMES).map((frame) => engine.push(frame));
  const readings = first ? unpackBatch(first).readings : [];
  const absent = due.filter(
    (name) => !readings.some(({ measure, value }) => measure === name && value !== null),
  );
  if (absent.length > 0) throw new Error(`The frames have no value of ${absent.join(', ')}.`);
  return { engine, frames };
}

/** Each one's CPU time for a frame. They take turns, so that other load falls on all alike. */
function millisecondsByRound(contenders: Contender[]): number[][] {
  const times = contenders.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (let turn = 0; turn < contenders.length; turn++) {
      const which = (round + turn) % contenders.length;
      const { engine, frames } = contenders[which];
      const start = process.cpuUsage();
      for (const frame of frames.splice(0, FRAMES_A_ROUND)) engine.push(frame);
      const { user, system } = process.cpuUsage(start);
      times[which].push((user + system) / 1000 / FRAMES_A_ROUND);
    }
  }
  return times;
}

function median(values: number[]): number {
  return quantile(values, 0.5);
}

function medianRatio(first: number[], second: number[]): number {
  return median(first.map((value, round) => value / second[round]));
}

function withoutSpreads(dataset: Dataset): Dataset {
  const { universe } = dataset;
  const pricesIn = (quotes: Quote[]): Quote[] =>
    quotes.map((quote) => ({ ...quote, spread: undefined }));
  return {
    ...dataset,
    universe: { ...universe, inputs: universe.inputs.filter((input) => input !== 'spreads') },
    day(position) {
      const day = dataset.day(position);
      return { ...day, quotes: pricesIn(day.quotes) };
    },
  };
}
