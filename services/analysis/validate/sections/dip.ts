import { chiSquareTail } from '../../../../models/statistics/chi-square.ts';
import { meanOf, standardDeviationOf } from '../../../../models/statistics/moments.ts';
import { quantile } from '../../../../models/statistics/quantile.ts';
import { spearman } from '../../../../models/validation/rank-correlation.ts';
import { SYSTEM } from '../../../../streams/messages/universe.ts';
import type { DipRun } from '../evidence/dip.ts';
import type { Evidence } from '../evidence/gather.ts';
import { valueIn } from '../evidence/recorder.ts';
import { SERIES_COLOURS, sideBySide } from '../../document/figure.ts';
import { html, type Markup } from '../../document/markup.ts';
import { fixed, level, pClause, percent, plain } from '../../document/numbers.ts';
import type { Assessment, Finding } from '../report.ts';
import { table } from '../../document/tables.ts';
import { timePlot, type Trace } from '../../document/time-plot.ts';
import { TOO_SHORT, verdictOf } from './verdicts.ts';

const ASSUMPTIONS = [
  ['recovery', 'Recovery'],
  ['threshold', 'Threshold'],
  ['correlations', 'Correlation source'],
] as const;

/** One day's estimates under several seeds. Errors are relative to DIP. */
interface SeedErrors {
  day: number;
  stated: number;
  seen: number;
}

interface Sensitivity {
  run: DipRun;
  /** On each day, the system's DIP over that of the configured settings. */
  ratios: number[];
  /** The mean rank correlation of the firms' DIPs with theirs. */
  rho: number;
}

export function assessDip(evidence: Evidence): Assessment | string {
  const { dates, dip } = evidence;
  const seeded = dip.filter(({ kind }) => kind === 'base' || kind === 'seed');
  const noise = noiseOf(seeded);
  if (noise.length === 0) return TOO_SHORT;
  const sensitivities = dip
    .filter((run) => !seeded.includes(run))
    .map((run) => sensitivityOf(evidence, run, dip[0]))
    .filter(({ ratios }) => ratios.length > 0);
  const dots = (label: string, colour: Trace['colour'], key: 'stated' | 'seen'): Trace => ({
    label,
    colour,
    shape: 'dots',
    points: noise.map((each) => [each.day, each[key]]),
  });
  const traces = [dots('Stated', 'blue', 'stated'), dots('Seen among seeds', 'grey', 'seen')];
  const body = html`<p>
      DIP prices an event that is too rare to backtest. So on ${noise.length} evenly spread days it
      is computed again: with ${seeded.length} seeds, whose scatter should match the standard error
      that it states, and with one assumption changed at a time. The plots show the system's DIP in
      basis points of its liabilities.
    </p>
    ${sideBySide(
      timePlot({ title: 'Relative Monte Carlo error', dates, traces, label: level }),
      ASSUMPTIONS.map(([kind, title]) => levelPlot(evidence, kind, title)),
    )}
    ${table('DIP as a multiple of its value as configured', sensitivities, [
      ['Change', ({ run }) => run.label],
      ['Days', ({ ratios }) => ratios.length],
      ['Least', ({ ratios }) => fixed(Math.min(...ratios))],
      ['Median', ({ ratios }) => fixed(quantile(ratios, 0.5))],
      ['Most', ({ ratios }) => fixed(Math.max(...ratios))],
      ["Rank correlation of the firms' parts", ({ rho }) => fixed(rho)],
    ])}`;
  const findings = ASSUMPTIONS.flatMap(([kind]) =>
    findingOf(sensitivities.filter(({ run }) => run.kind === kind)),
  );
  return { findings: [noiseFinding(noise, seeded.length), ...findings], body };
}

function systemDips({ closes }: DipRun): number[] {
  return closes.map(({ readings }) => valueIn(readings, 'dip_unit', SYSTEM));
}

function noiseOf(runs: readonly DipRun[]): SeedErrors[] {
  return runs[0].closes
    .map(({ day }, at) => {
      const estimates = runs.map(({ closes }) =>
        closes[at].readings.find(({ subject }) => subject === SYSTEM),
      );
      const values = estimates.map((estimate) => estimate?.value ?? NaN);
      const variances = estimates.map((estimate) => (estimate?.standardError ?? NaN) ** 2);
      const mean = meanOf(values);
      return {
        day,
        stated: Math.sqrt(meanOf(variances)) / mean,
        seen: standardDeviationOf(values) / mean,
      };
    })
    .filter(({ stated }) => stated > 0);
}

/** If the stated errors are right, the seeds' squared scatter over them is about χ². */
function noiseFinding(noise: readonly SeedErrors[], seeds: number): Finding {
  const stated = noise.map((each) => each.stated);
  const squaredRatio = meanOf(noise.map((each) => (each.seen / each.stated) ** 2));
  const degrees = noise.length * (seeds - 1);
  const p = chiSquareTail(degrees * squaredRatio, degrees);
  return {
    verdict: verdictOf(p),
    text:
      `On ${noise.length} days, the stated Monte Carlo error was ${percent(quantile(stated, 0.5), 2)} of DIP at the median, and at most ` +
      `${percent(Math.max(...stated), 2)}. The scatter among ${seeds} seeds was ${fixed(Math.sqrt(squaredRatio))} times as large (one-sided ${pClause(p)}).`,
  };
}

function sensitivityOf({ universe }: Evidence, run: DipRun, base: DipRun): Sensitivity {
  const usual = systemDips(base);
  const partsOf = ({ closes }: DipRun, at: number): number[] =>
    universe.firms.map(({ id }) => valueIn(closes[at].readings, 'dip_unit', id));
  const rhos = usual.map((_, at) => spearman(partsOf(run, at), partsOf(base, at)).rho);
  return {
    run,
    ratios: systemDips(run)
      .map((value, at) => value / usual[at])
      .filter(Number.isFinite),
    rho: meanOf(rhos.filter(Number.isFinite)),
  };
}

function findingOf(sensitivities: readonly Sensitivity[]): Finding[] {
  const sentences = sensitivities.map(
    ({ run, ratios }) =>
      `${run.label}: ${fixed(quantile(ratios, 0.5))} times the DIP, at the median.`,
  );
  return sentences.length > 0 ? [{ verdict: 'note', text: sentences.join(' ') }] : [];
}

function levelPlot({ dates, dip }: Evidence, kind: DipRun['kind'], title: string): Markup {
  const traces = [dip[0], ...dip.filter((run) => run.kind === kind)].map((run, place): Trace => ({
    label: run.label,
    colour: SERIES_COLOURS[place],
    shape: 'line',
    points: systemDips(run).map((value, at) => [run.closes[at].day, 1e4 * value]),
  }));
  return timePlot({ title, dates, traces, label: plain });
}
