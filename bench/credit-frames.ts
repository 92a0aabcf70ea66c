import { Subject } from 'rxjs';
import { Random } from '../models/random.ts';
import { CREDIT_MEASURES } from '../streams/catalogue/credit.ts';
import { CATALOGUE, type MeasureName } from '../streams/catalogue/index.ts';
import { addDays } from '../streams/dates.ts';
import { measureEvents, startModels } from '../streams/measures/pipeline.ts';
import type { EventBody, LogEvent, Quote } from '../streams/messages/events.ts';
import type { Fact } from '../streams/messages/facts.ts';
import { withDefaults } from '../streams/settings/index.ts';
import type { Universe } from '../streams/universe.ts';
import { type Benchmark, type Figure, secondsOf } from './benchmark.ts';
import { dipBaseline } from './dip-baseline.ts';

const WARM_UP_DAYS = 270;
const FRAMES_A_DAY = 50;

export const creditFrames: Benchmark = {
  name: 'credit-frames',
  title: 'all credit measures through the operators, readings included; simulated firms',
  run: () =>
    Promise.resolve([...figuresFor(20, 100), ...figuresFor(200, 10), ...figuresFor(2000, 1)]),
};

function figuresFor(size: number, days: number): Figure[] {
  const random = new Random('credit frames', size);
  const firms = Array.from({ length: size }, (_, i) => ({
    id: `F${i}`,
    name: `F${i}`,
    sector: i % 4 ? 'bank' : 'insurer',
    region: `region${i % 3}`,
    price: 100,
    spread: 0.02 * Math.exp(0.5 * random.normal()),
  }));
  const events = new Subject<LogEvent>();
  events.pipe(measureEvents(startModels(universeOf(firms)))).subscribe();
  const time = (event: EventBody): number =>
    secondsOf(() => events.next({ ...event, seq: 1, time: 0 }));
  const movedSpreads = (): Quote[] =>
    firms.map((firm) => ({
      instrument: firm.id,
      spread: (firm.spread *= Math.exp(0.003 * random.normal())),
    }));
  const closingQuotes = (): Quote[] => {
    const [common, ...regions] = [0, 1, 2, 3].map(() => random.normal());
    return firms.map((firm, i) => {
      firm.price *= Math.exp(0.014 * common + 0.006 * regions[i % 3] + 0.012 * random.normal());
      return { instrument: firm.id, price: firm.price, spread: firm.spread };
    });
  };
  const sheets = firms.map(({ id }): Fact => {
    const assets = Math.exp(5 + random.normal());
    return {
      type: 'balance_sheet',
      firm: id,
      periodEnd: '2019-12-31',
      assets,
      equity: assets / 10,
    };
  });
  time({ type: 'facts', facts: [{ type: 'rate', value: 0.02 }, ...sheets] });

  let [firstFrame, frame, close] = [0, 0, 0];
  for (let day = -WARM_UP_DAYS; day < days; day++) {
    const date = addDays('2021-01-01', day);
    const warmUp = day < 0;
    for (let i = 0; !warmUp && i <= FRAMES_A_DAY; i++) {
      const seconds = time({
        type: 'frame',
        date,
        elapsed: i / FRAMES_A_DAY,
        quotes: movedSpreads(),
        simulated: true,
      });
      if (i === 0) firstFrame += seconds / days;
      else frame += seconds / days / FRAMES_A_DAY;
    }
    const seconds = time({ type: 'close', date, quotes: closingQuotes(), facts: [], warmUp });
    if (!warmUp) close += seconds / days;
  }
  const figures: Figure[] = [
    { label: 'a close', value: 1000 * close, unit: 'ms' },
    {
      label: "a day's first frame, which draws the scenarios",
      value: 1000 * firstFrame,
      unit: 'ms',
    },
    { label: 'a frame in which every spread moved', value: 1000 * frame, unit: 'ms' },
    {
      label: "the process's peak memory so far",
      value: process.resourceUsage().maxRSS / 1024,
      unit: 'MB',
    },
  ];
  if (size === 200) {
    figures.push({
      label: 'such frames in one baseline DIP',
      value: dipBaseline().seconds / frame,
      unit: 'frames',
      atLeast: 500,
    });
  }
  return figures.map((figure) => ({ ...figure, label: `${size} firms: ${figure.label}` }));
}

function universeOf(firms: Universe['firms']): Universe {
  return {
    id: 'bench',
    name: 'Simulated firms',
    firms,
    otherInstruments: [],
    calendar: { timeZone: 'UTC', open: '09:00', close: '17:00', weekdays: [1, 2, 3, 4, 5, 6, 7] },
    inputs: ['prices', 'spreads', 'balance_sheets'],
    crises: [],
    simulated: true,
    measures: (Object.keys(CREDIT_MEASURES) as MeasureName[]).filter(
      (name) => CATALOGUE[name].pace === 'tick',
    ),
    settings: withDefaults(),
  };
}
