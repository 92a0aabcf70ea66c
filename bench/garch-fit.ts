import { fitGarch } from '../models/volatility/fit-garch.ts';
import { filterGarch, type GarchParameters, persistenceOf } from '../models/volatility/garch.ts';
import { type Benchmark, secondsOf } from './benchmark.ts';
import { runPython } from './peers.ts';
import { openWorkbook, seriesOf } from './workbook.ts';

const WINDOW_DAYS = 1_000;
const STRIDE_DAYS = 700;
/** In log-likelihood. */
const NEGLIGIBLE = 0.01;

export const garchFit: Benchmark = {
  name: 'garch-fit',
  title: "GJR-GARCH on 1,000-day windows of the US shares and spreads, beside Python's arch",
  async run() {
    const windows = await usWindows();
    const peer = runPython(['bench/garch_peer.py'], JSON.stringify(windows)) as {
      seconds: number;
      fits: GarchParameters[];
    };
    const leads = windows.map((returns, i) => {
      const fit = fitGarch(returns, 'gjr');
      if (typeof fit === 'string') throw new Error(`Window ${i} was not fitted: ${fit}.`);
      // arch sometimes stops outside the constraints, where the likelihood may be higher.
      if (persistenceOf(peer.fits[i]) > 1 + 1e-6) return 0;
      return fit.logLikelihood - logLikelihoodOf(peer.fits[i], returns);
    });
    const seconds = secondsOf(() => windows.forEach((returns) => fitGarch(returns, 'gjr')));
    const count = (test: (lead: number) => boolean): number => leads.filter(test).length;
    return [
      { label: 'windows', value: windows.length, unit: '' },
      { label: 'arch, a fit', value: (1000 * peer.seconds) / windows.length, unit: 'ms' },
      { label: 'Tailwatch, a fit', value: (1000 * seconds) / windows.length, unit: 'ms' },
      { label: 'speed-up', value: peer.seconds / seconds, unit: 'times', atLeast: 10 },
      { label: 'likelihood over 1 above arch', value: count((lead) => lead > 1), unit: 'windows' },
      {
        label: 'likelihood below arch',
        value: (100 * count((lead) => lead < -NEGLIGIBLE)) / windows.length,
        unit: '%',
        atMost: 1,
      },
    ];
  },
};

/** Log returns in percent, as arch wants them. */
async function usWindows(): Promise<number[][]> {
  const dataset = await openWorkbook();
  const windows: number[][] = [];
  for (const { id } of dataset.universe.firms) {
    for (const field of ['price', 'spread'] as const) {
      const levels = seriesOf(dataset, id, field);
      const returns = levels.slice(1).map((level, day) => 100 * Math.log(level / levels[day]));
      for (let end = returns.length; end >= WINDOW_DAYS; end -= STRIDE_DAYS) {
        windows.push(returns.slice(end - WINDOW_DAYS, end));
      }
    }
  }
  return windows;
}

/** Scores the peer's parameters from Tailwatch's starting variance, so that the two compare. */
function logLikelihoodOf(parameters: GarchParameters, returns: number[]): number {
  return filterGarch(parameters, returns).residuals.reduce((sum, residual, day) => {
    const sigma = (returns[day] - parameters.mean) / residual;
    return sum - residual ** 2 / 2 - Math.log(sigma * Math.sqrt(2 * Math.PI));
  }, 0);
}
