import { execFileSync } from 'node:child_process';
import { type Benchmark, type Figure, secondsOf } from './benchmark.ts';
import { checkAgainst, type Climate, dipBaseline, portfolioPath, RATE } from './dip-baseline.ts';

const SEEDS = 5;

export const coldDip: Benchmark = {
  name: 'cold-dip',
  title: 'a whole `tailwatch dip --precision 0.0007` process, 183 simulated firms',
  run: () => Promise.resolve([...figuresFor('calm'), ...figuresFor('crisis')]),
};

function figuresFor(climate: Climate): Figure[] {
  const baseline = dipBaseline(climate);
  const command = [
    'dist/tailwatch.js',
    'dip',
    portfolioPath(climate),
    `--rate=${RATE}`,
    '--precision=0.0007',
  ];
  let [seconds, variance] = [0, 0];
  for (let seed = 1; seed <= SEEDS; seed++) {
    let output = '';
    seconds +=
      secondsOf(() => {
        output = execFileSync(process.execPath, [...command, `--seed=${seed}`], {
          encoding: 'utf8',
        });
      }) / SEEDS;
    const [value, standardError] = output.split('\n')[1].split(',').slice(2).map(Number);
    checkAgainst(baseline, { value, standardError });
    variance += (standardError / value) ** 2 / SEEDS;
  }
  const gain = (baseline.seconds * baseline.relative_error ** 2) / (seconds * variance);
  return [
    { label: `${climate}: baseline`, value: baseline.seconds, unit: 's' },
    { label: `${climate}: Tailwatch`, value: seconds, unit: 's' },
    { label: `${climate}: relative standard error`, value: 100 * Math.sqrt(variance), unit: '%' },
    { label: `${climate}: gain in time × error²`, value: gain, unit: 'times', atLeast: 20 },
  ];
}
