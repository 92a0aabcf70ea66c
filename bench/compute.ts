import { readFileSync } from 'node:fs';
import type { Benchmark } from './benchmark.ts';
import { scratchFile, timeCommand } from './command.ts';
import { dipBaseline } from './dip-baseline.ts';
import { testDataPath } from './peers.ts';
import { workbookPath } from './workbook.ts';

const SAMPLED = ['dip', 'psd'];
const EXACT = ['volatility', 'correlation', 'mes', 'delta_covar', 'srisk', 'symmetric_adjustment'];
const MEASURES = [...EXACT, ...SAMPLED];

export const compute: Benchmark = {
  name: 'compute',
  title: "a whole `tailwatch compute` process: eight measures over the US workbook's 18 years",
  run() {
    const baseline = dipBaseline();
    const out = scratchFile('closes.csv');
    const flags = [`--measures=${MEASURES.join()}`, '--details', `--out=${out}`];
    const { seconds } = timeCommand(['compute', workbookPath(), ...flags]);
    checkAgainstReference(out);
    return Promise.resolve([
      { label: 'one baseline DIP', value: baseline.seconds, unit: 's' },
      { label: 'Tailwatch', value: seconds, unit: 's' },
      { label: 'in baseline DIPs', value: seconds / baseline.seconds, unit: 'DIPs', atMost: 25 },
    ]);
  },
};

function checkAgainstReference(path: string): void {
  const due = rowsOf(testDataPath('reference', 'us-financials.csv'));
  const found = rowsOf(path, new Set(Array.from(due.keys(), dateOf)));
  for (const [key, [exact]] of due) {
    const [, measure] = key.split(',');
    if (!MEASURES.includes(measure)) continue;
    const [value, standardError] = found.get(key) ?? [NaN, NaN];
    const slack = SAMPLED.includes(measure) ? 4 * standardError + 0.003 * exact : 1e-6 * exact;
    if (Math.abs(value - exact) <= Math.abs(slack)) continue;
    throw new Error(`${key} is ${value}, but the reference has ${exact}.`);
  }
}

/** The numbers of each row, by its `date,measure,subject`. */
function rowsOf(path: string, dates?: ReadonlySet<string>): Map<string, number[]> {
  const lines = readFileSync(path, 'utf8').trim().split(/\r?\n/).slice(1);
  return new Map(
    lines
      .filter((line) => dates?.has(dateOf(line)) ?? true)
      .map((line) => line.split(','))
      .map((cells) => [cells.slice(0, 3).join(), cells.slice(3).map(Number)]),
  );
}

function dateOf(line: string): string {
  return line.slice(0, line.indexOf(','));
}
