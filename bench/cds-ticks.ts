import { CreditMeasures } from '../models/credit/credit-measures.ts';
import { defaultProbability } from '../models/credit/default-probability.ts';
import { estimateTally } from '../models/credit/estimate.ts';
import { LiveTally } from '../models/credit/live-tally.ts';
import { Random } from '../models/random.ts';
import { readPortfolio } from '../services/analysis/dip/read-portfolio.ts';
import { CLOSE_EFFORT } from '../streams/measures/credit/portfolio.ts';
import { withDefaults } from '../streams/measures/settings.ts';
import { type Benchmark, secondsOf } from './benchmark.ts';
import { checkAgainst, dipBaseline, portfolioPath, RATE } from './dip-baseline.ts';

const TICKS = 200_000;
/** Each tick puts a spread about this far from its close, so a move is about 1.4 times it. */
const SPREAD_NOISE = 0.005;

export const cdsTicks: Benchmark = {
  name: 'cds-tick',
  title: 'one spread moves, and every sum behind the DIP follows; 183 simulated firms in crisis',
  async run() {
    const baseline = dipBaseline('crisis');
    const { portfolio } = await readPortfolio(portfolioPath('crisis'));
    const { precision, scenarios } = withDefaults().credit;
    const random = new Random('cds ticks');
    const anchor = estimateTally(portfolio, { ...CLOSE_EFFORT, precision, distress: true }, random);
    const live = new LiveTally(portfolio, anchor, scenarios, random);

    const terms = { rate: RATE, recovery: 0.4, maturityYears: 5 };
    const firms = Int32Array.from({ length: TICKS }, () => random.uniform() * portfolio.pds.length);
    const spreads = Float64Array.from(firms, (firm) => {
      const pd = portfolio.pds[firm];
      // The spread that gives this pd: 2.46 years is the discounted mean time at these terms.
      return ((0.6 * pd) / (1 - 2.46 * pd)) * Math.exp(SPREAD_NOISE * random.normal());
    });
    const seconds = secondsOf(() => {
      firms.forEach((firm, tick) => live.move(firm, defaultProbability(spreads[tick], terms)));
    });
    checkAgainst(baseline, new CreditMeasures(portfolio, live.read(), RATE).dip());
    return [
      { label: 'a tick', value: (1e6 * seconds) / TICKS, unit: 'µs' },
      {
        label: 'ticks in the time of one baseline DIP',
        value: (baseline.seconds * TICKS) / seconds,
        unit: 'ticks',
        atLeast: 100_000,
      },
    ];
  },
};
