import { parseArgs } from 'node:util';
import { reportOf, simulateYear } from './year.ts';

const { values } = parseArgs({
  options: {
    seeds: { type: 'string', default: '1' },
    from: { type: 'string', default: '1' },
    only: { type: 'string' },
  },
});
const [seeds, from, only] = [
  Number(values.seeds),
  Number(values.from),
  values.only?.split(',').map(Number),
];
if (![seeds, from, ...(only ?? [])].every(Number.isInteger) || seeds < 1) {
  throw new Error('--seeds, --from and --only take whole numbers, as in --from 7 --only 2,11.');
}

let failed = 0;
for (let seed = from; seed < from + seeds; seed++) {
  const year = await simulateYear(seed, { only }).catch((cause) => {
    throw new Error(`Seed ${seed} stopped the monitor.`, { cause });
  });
  if (year.faults.length === 0) continue;
  failed += 1;
  console.log(reportOf(year));
}
console.log(`${seeds - failed} of ${seeds} simulated years kept the promise.`);
process.exitCode = failed > 0 ? 1 : 0;
