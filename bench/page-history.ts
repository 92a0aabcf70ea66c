import type { Benchmark } from './benchmark.ts';
import { withPage } from './page-monitor.ts';

const DAYS = 18 * 261;
const CHARTS = 3;
const LOADS = 5;
const MEASURES =
  'stress_index,drawdown,price,dip,dip_unit,psd,srisk,mes,delta_covar,symmetric_adjustment';

export const pageHistory: Benchmark = {
  name: 'page-history',
  title: 'the overview over 18 years of closes, from navigation to the last chart drawn',
  optIn: true,
  run: () =>
    withPage(
      {
        demo: { firms: 4, warmUpDays: 800, playedDays: DAYS },
        flags: ['--speed', 'max', '--ticks-per-day', '0', '--measures', MEASURES],
        state: 'done',
      },
      async (page, { url }) => {
        const timesMs: number[] = [];
        for (let load = 0; load < LOADS; load++) {
          await page.goto('about:blank');
          await page.goto(url, { waitUntil: 'commit' });
          const drawn = await page.waitForFunction(
            ({ days, charts }) =>
              document.querySelectorAll(`.plot[data-points="${days}"] canvas`).length === charts &&
              performance.now(),
            { days: DAYS, charts: CHARTS },
          );
          timesMs.push((await drawn.jsonValue()) as number);
        }
        timesMs.sort((a, b) => a - b);
        return [
          {
            label: `Median of ${LOADS} loads`,
            value: timesMs[(LOADS - 1) / 2],
            unit: 'ms',
            atMost: 1_000,
          },
          { label: 'Slowest load', value: timesMs[LOADS - 1], unit: 'ms' },
        ];
      },
    ),
};
