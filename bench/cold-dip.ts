import type { Estimate } from '../models/statistics/estimate.ts';
import { meanOf } from '../models/statistics/moments.ts';
import { readPortfolio } from '../services/analysis/dip/read-portfolio.ts';
import type { Benchmark, Figure } from './benchmark.ts';
import { timeCommand } from './command.ts';
import {
  type Baseline,
  checkAgainst,
  dipBaseline,
  portfolioFile,
  portfolioPath,
  RATE,
  type Regime,
} from './dip-baseline.ts';
import { runPython } from './peers.ts';

const REGIMES: Regime[] = ['calm', 'crisis'];
const SEEDS = [1, 2, 3, 4, 5];
const FRDS_FIRMS = 20;
/** Exact in binary, so that frds's steps of 0.01 in the loss round nothing. */
const FRDS_RECOVERY = 0.25;

export const coldDip: Benchmark = {
  name: 'cold-dip',
  title: 'a whole `tailwatch dip --precision 0.0007` process, 183 simulated firms, beside NumPy',
  run: () =>
    Promise.resolve(
      REGIMES.flatMap((each) => compare(each, portfolioPath(each), dipBaseline(each))),
    ),
};

export const coldDipSmall: Benchmark = {
  name: 'cold-dip-20',
  title: 'the same for 20 simulated firms of one size, beside frds',
  async run() {
    const figures: Figure[] = [];
    for (const regime of REGIMES) {
      const { pds, loadings } = (await readPortfolio(portfolioPath(regime))).portfolio;
      const firms = pds.slice(0, FRDS_FIRMS).map((pd, firm) => ({
        liabilities: 1,
        recovery: FRDS_RECOVERY,
        pd,
        loadings: loadings[firm],
      }));
      const peer = runPython(['bench/frds_peer.py', String(RATE)], JSON.stringify(firms));
      figures.push(...compare(regime, portfolioFile(firms), peer as Baseline));
    }
    return figures;
  },
};

function compare(regime: Regime, path: string, peer: Baseline): Figure[] {
  const runs = SEEDS.map((seed) => timeDip(path, seed));
  for (const run of runs) checkAgainst(peer, run);
  const seconds = meanOf(runs.map((run) => run.seconds));
  const variance = meanOf(runs.map(({ value, standardError }) => (standardError / value) ** 2));
  const gain = (peer.seconds * peer.relative_error ** 2) / (seconds * variance);
  return [
    { label: 'the peer', value: peer.seconds, unit: 's' },
    { label: "the peer's relative standard error", value: 100 * peer.relative_error, unit: '%' },
    { label: 'Tailwatch', value: seconds, unit: 's' },
    { label: "Tailwatch's relative standard error", value: 100 * Math.sqrt(variance), unit: '%' },
    { label: 'gain in time × error²', value: gain, unit: 'times', atLeast: 20 },
  ].map((figure) => ({ ...figure, label: `${regime}: ${figure.label}` }));
}

function timeDip(path: string, seed: number): Estimate & { seconds: number } {
  const flags = [`--rate=${RATE}`, '--precision=0.0007', `--seed=${seed}`];
  const { seconds, output } = timeCommand(['dip', path, ...flags]);
  const [value, standardError] = output.split('\n')[1].split(',').slice(2).map(Number);
  return { seconds, value, standardError };
}
