import { meanOf } from '../../../../models/statistics/moments.ts';
import { coverageTests, type CoverageTests } from '../../../../models/validation/coverage.ts';
import { dieboldMariano, quantileScore } from '../../../../models/validation/forecast-loss.ts';
import { type Zone, zoneLimits, zoneOf } from '../../../../models/validation/traffic-light.ts';
import { SYSTEM } from '../../../../streams/messages/universe.ts';
import { type ModelPeriods, PARTS } from '../evidence/adjusted-var.ts';
import type { Evidence } from '../evidence/gather.ts';
import { valueIn } from '../evidence/recorder.ts';
import { SERIES_COLOURS } from '../../document/figure.ts';
import { html, type Markup } from '../../document/markup.ts';
import { fixed, level, pClause, percent } from '../../document/numbers.ts';
import type { Assessment, Finding } from '../report.ts';
import { type Column, marked, table } from '../../document/tables.ts';
import { timePlot, type Trace } from '../../document/time-plot.ts';
import { sumOf } from './days.ts';
import { coverageColumns, isRejected, TOO_SHORT, verdictOf } from './verdicts.ts';

const MODEL_NAMES: Record<ModelPeriods['model'], string> = {
  'dynamic-vine': 'Dynamic vine',
  'static-vine': 'Static vine',
  dcc: 'DCC',
};

interface Period {
  /** Its last day. */
  day: number;
  /** In the order of PARTS; NaN for one that is absent. */
  parts: number[];
  forecast: number;
  loss: number;
}

interface Backtest extends CoverageTests {
  name: string;
  subject: string;
  periods: Period[];
  breaches: Period[];
  zone: Zone;
  scores: number[];
}

export function assessAdjustedVar(evidence: Evidence): Assessment | string {
  const { portfolio, confidence, horizonDays, refitDays, paths } =
    evidence.universe.settings.adjustedVar;
  const testsOf = (subject: string): Backtest[] =>
    evidence.adjustedVar.flatMap((model) => backtest(model, subject, confidence) ?? []);
  const tests = testsOf(SYSTEM);
  if (tests.length === 0) return `${TOO_SHORT} These are fitted every ${refitDays} days.`;
  const firms = [...new Set(portfolio.map(({ firm }) => firm))];
  const scope =
    `A portfolio of ${firms.join(', ')}, at ${level(confidence)}, over ${tests[0].periods.length} periods of ` +
    `${horizonDays} days, with a fit every ${refitDays} days and ${paths} paths. ${partsTested(tests[0])}`;
  const body = html`<p>
      ${scope} Periods do not overlap. The loss is from buying at the mid and selling at the bid, or
      at the mid where there is none. The traffic light is the binomial one over all periods. This
      model has no ES, so the table gives the mean loss/VaR on breaches. The quantile score weighs a
      VaR that is too low against one that is wastefully high; lower is better.
    </p>
    ${lossPlot(evidence, tests)}
    ${table('The portfolio', tests, [['Model', ({ name }) => name], ...COLUMNS])}
    ${table('Each holding', firms.flatMap(testsOf), [
      ['Firm and model', ({ subject, name }) => `${subject}, ${name}`],
      ...COLUMNS,
    ])}`;
  const findings: Finding[] = [
    { verdict: 'note', text: scope },
    ...tests.map((test) => findingOf(test, confidence)),
    ...comparison(tests),
  ];
  return { findings, body };
}

const COLUMNS: Column<Backtest>[] = [
  ['Periods', ({ periods }) => periods.length],
  ['Breaches', ({ breaches, zone }) => marked(String(breaches.length), zone)],
  ['Rate', ({ breaches, periods }) => percent(breaches.length / periods.length)],
  ...coverageColumns<Backtest>(),
  ['Mean VaR', ({ periods }) => percent(meanOf(periods.map(({ forecast }) => forecast)))],
  [
    'Loss/VaR',
    ({ breaches }) => fixed(meanOf(breaches.map(({ loss, forecast }) => loss / forecast))),
  ],
  ['Score', ({ scores }) => percent(meanOf(scores), 3)],
];

function backtest(
  { model, closes }: ModelPeriods,
  subject: string,
  confidence: number,
): Backtest | undefined {
  const periods = closes.slice(1).flatMap(({ day, readings }, before): Period[] => {
    const parts = PARTS.map((part) => valueIn(closes[before].readings, part, subject));
    const loss = valueIn(readings, 'realised_loss', subject);
    const forecast = sumOf(parts, (part) => part || 0);
    return Number.isNaN(parts[0] + loss) ? [] : [{ day, parts, forecast, loss }];
  });
  if (periods.length === 0) return undefined;
  const isBreach = ({ forecast, loss }: Period): boolean => loss > forecast;
  const breaches = periods.filter(isBreach);
  return {
    name: MODEL_NAMES[model],
    subject,
    periods,
    breaches,
    ...coverageTests(periods.map(isBreach), 1 - confidence),
    zone: zoneOf(breaches.length, zoneLimits(periods.length, 1 - confidence)),
    scores: periods.map(({ forecast, loss }) => quantileScore(forecast, loss, confidence)),
  };
}

function partsTested({ periods }: Backtest): string {
  const gaps = ['bids and asks', 'CDS spreads'].flatMap((input, other) => {
    const without = periods.filter(({ parts }) => Number.isNaN(parts[other + 1])).length;
    const when = without < periods.length ? ` in ${without} periods` : '';
    return without > 0 ? `${PARTS[other + 1]}${when}, for want of ${input}` : [];
  });
  return gaps.length > 0
    ? `Tested is lc_var without ${gaps.join(', and without ')}.`
    : 'All three parts of lc_var are tested.';
}

function findingOf(test: Backtest, confidence: number): Finding {
  const { name, periods, breaches, kupiec, independence, zone } = test;
  return {
    verdict: verdictOf(Math.min(kupiec.p, independence.p)),
    text:
      `${name}: breached in ${breaches.length}, where ${fixed((1 - confidence) * periods.length, 1)} are expected ` +
      `(Kupiec ${pClause(kupiec.p)}, independence ${pClause(independence.p)}); ${zone} zone.`,
  };
}

function comparison([first, ...others]: readonly Backtest[]): Finding[] {
  const clauses = others
    .filter(({ scores }) => scores.length === first.scores.length)
    .map(({ name, scores }) => {
      const { mean, p } = dieboldMariano(
        first.scores.map((score, period) => score - scores[period]),
      );
      const outcome = isRejected(p) ? (mean < 0 ? 'better' : 'worse') : 'no clear difference';
      return `against ${name}, ${outcome} (${pClause(p)})`;
    });
  if (clauses.length === 0) return [];
  return [{ verdict: 'note', text: `${first.name} by quantile score: ${clauses.join('; ')}.` }];
}

function lossPlot({ dates }: Evidence, tests: readonly Backtest[]): Markup {
  const [{ name, periods, breaches }] = tests;
  const lines = tests.map((test, place): Trace => ({
    label: test.name,
    colour: SERIES_COLOURS[place],
    shape: 'line',
    points: test.periods.map(({ day, forecast }) => [day, forecast]),
  }));
  const dots = (label: string, colour: Trace['colour'], shown: readonly Period[]): Trace => ({
    label,
    colour,
    shape: 'dots',
    points: shown.map(({ day, loss }) => [day, loss]),
  });
  return timePlot({
    title: "The portfolio's VaR and loss, at each period's end; gains are left out",
    dates,
    label: level,
    isWide: true,
    traces: [
      dots(
        'Loss',
        'grey',
        periods.filter(({ loss }) => loss > 0),
      ),
      ...lines.toReversed(),
      dots(`Breach (${name})`, 'red', breaches),
    ],
  });
}
