import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Random } from '../models/random.ts';
import { quantile } from '../models/statistics/quantile.ts';
import { doubtWarnings } from '../services/data/datasets/check/doubts.ts';
import { findingsIn } from '../services/data/datasets/check/findings.ts';
import { openDataset, openPanel } from '../services/data/datasets/open.ts';
import { packageFile } from '../services/platform/package-files.ts';
import { addDays } from '../streams/dates.ts';
import { type Benchmark, secondsOf } from './benchmark.ts';

const DAYS = 5_000;
const REPORT_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

export const files: Benchmark = {
  name: 'files',
  title: 'Reading files of ten times the size',
  async run() {
    const folder = mkdtempSync(join(tmpdir(), 'tailwatch-'));
    const write = (name: string, lines: string[]): string => {
      writeFileSync(join(folder, name), lines.join('\n'));
      return join(folder, name);
    };
    try {
      const [usual, large] = [20, 200].map((firms) => write(`${firms}.csv`, priceLines(firms)));
      await secondsToOpen(usual);
      const seconds = [await secondsToOpen(usual), await secondsToOpen(large)];
      const shares = [await shareOfChecks(usual), await shareOfChecks(large)];
      const memory = [300_000, 3_000_000].map((count) =>
        peakMbOfFeed(write('ticks.csv', tickLines(count))),
      );
      return [
        { label: 'prices of 20 firms on 5,000 days, CPU time', value: seconds[0], unit: 's' },
        {
          label: 'ten times the firms, against that',
          value: seconds[1] / seconds[0],
          unit: 'times',
          atMost: 13,
        },
        ...[20, 200].map((firms, at) => ({
          label: `checking ${firms} firms' data, against reading it`,
          value: shares[at],
          unit: 'times',
          atMost: 0.2,
        })),
        { label: 'feed of 300,000 ticks, peak memory', value: memory[0], unit: 'MB' },
        {
          label: 'ten times the ticks, against that',
          value: memory[1] / memory[0],
          unit: 'times',
          atMost: 1.3,
        },
      ];
    } finally {
      rmSync(folder, { recursive: true });
    }
  },
};

function priceLines(firms: number): string[] {
  const random = new Random('prices');
  const ids = Array.from({ length: firms }, (_, firm) => `F${firm}`);
  const row = (day: number): string =>
    [addDays('2000-01-03', day), ...ids.map(() => (50 + random.uniform()).toFixed(4))].join();
  return [['date', ...ids].join(), ...Array.from({ length: DAYS }, (_, day) => row(day))];
}

function tickLines(count: number): string[] {
  const start = Date.UTC(2020, 0, 2);
  return [
    'time,id,price',
    ...Array.from({ length: count }, (_, at) => `${start + at},A,${50 + (at % 7)}`),
  ];
}

async function secondsToOpen(path: string): Promise<number> {
  const before = process.cpuUsage();
  await openDataset(path, { warn: () => undefined });
  return process.cpuUsage(before).user / 1e6;
}

/** The median of a few rounds. */
async function shareOfChecks(path: string): Promise<number> {
  const shares: number[] = [];
  while (shares.length < 5) {
    const startedAt = performance.now();
    const panel = await openPanel([path], { warn: () => undefined });
    const readingSeconds = (performance.now() - startedAt) / 1000;
    shares.push(secondsOf(() => doubtWarnings(findingsIn(panel), [path])) / readingSeconds);
  }
  return quantile(shares, 0.5);
}

function peakMbOfFeed(path: string): number {
  const command = [
    '--import',
    REPORT_MEMORY,
    packageFile('dist/tailwatch.js'),
    'feed',
    path,
    '--print',
  ];
  const { status, stderr } = spawnSync(process.execPath, command, {
    stdio: ['ignore', 'ignore', 'pipe'],
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(stderr);
  return Number(stderr.trim().split('\n').at(-1)) / 1_024;
}
