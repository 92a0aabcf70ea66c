import { CovarWindow } from '../models/equity/covar.ts';
import type { Line } from '../models/regression/sliding-line.ts';
import { type Benchmark, type Figure, secondsOf } from './benchmark.ts';
import { runPython } from './peers.ts';
import { openWorkbook, seriesOf } from './workbook.ts';

const WINDOW_DAYS = 261;
const TAIL = 0.05;
/** statsmodels fits every window of this many. Tailwatch fits them all. */
const PEER_STRIDE_DAYS = 250;

/** A firm's returns and the market's, day by day. */
type Sample = [firm: number[], market: number[]];

export const rollingCovar: Benchmark = {
  name: 'rolling-covar',
  title: "ΔCoVaR on each 261-day window of the US firms, beside statsmodels' QuantReg",
  async run() {
    const dataset = await openWorkbook();
    const { firms, market = '' } = dataset.universe;
    const marketReturns = returnsOf(seriesOf(dataset, market, 'price'));
    // All are quoted from the first day, so a firm that exits only has fewer days.
    return compare(
      firms.map(({ id }) => [returnsOf(seriesOf(dataset, id, 'price')), marketReturns]),
    );
  },
};

function compare(samples: Sample[]): Figure[] {
  const checked = samples.flatMap((sample) =>
    slideOver(sample).flatMap((line, day) => {
      if (!line || day % PEER_STRIDE_DAYS !== 0) return [];
      const window = sample.map((all) => all.slice(day + 1 - WINDOW_DAYS, day + 1)) as Sample;
      return { line, window };
    }),
  );
  const input = JSON.stringify(checked.map(({ window }) => window));
  const peer = runPython(['bench/quantile_peer.py'], input) as { seconds: number; lines: Line[] };
  checked.forEach(({ line, window }, at) => {
    // statsmodels only iterates towards the best line, so it may stop a little short of it.
    const shortfall = lossOf(peer.lines[at], window) / lossOf(line, window) - 1;
    if (shortfall > -1e-12 && shortfall < 1e-3) return;
    throw new Error(`statsmodels' loss differs from Tailwatch's by a share of ${shortfall}.`);
  });

  const days = samples.reduce((total, [firm]) => total + firm.length - WINDOW_DAYS + 1, 0);
  const ours = secondsOf(() => samples.forEach(slideOver)) / days;
  const theirs = peer.seconds / checked.length;
  return [
    { label: 'statsmodels, a day', value: 1e6 * theirs, unit: 'µs' },
    { label: 'Tailwatch, a day', value: 1e6 * ours, unit: 'µs' },
    { label: 'speed-up', value: theirs / ours, unit: 'times', atLeast: 100 },
  ];
}

function slideOver([firm, market]: Sample): (Line | undefined)[] {
  const window = new CovarWindow(WINDOW_DAYS - 1, TAIL);
  return firm.map((value, day) => {
    const reading = day < WINDOW_DAYS - 1 ? undefined : window.read(value, market[day]);
    window.slide(value, market[day]);
    return reading;
  });
}

function returnsOf(prices: number[]): number[] {
  return prices.slice(1).map((price, day) => price / prices[day] - 1);
}

/** What a quantile regression minimises. */
function lossOf({ intercept, slope }: Line, [firm, market]: Sample): number {
  return firm.reduce((total, value, day) => {
    const residual = market[day] - intercept - slope * value;
    return total + residual * (residual < 0 ? TAIL - 1 : TAIL);
  }, 0);
}
