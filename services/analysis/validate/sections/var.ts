import { coverageTests, type CoverageTests } from '../../../../models/validation/coverage.ts';
import { type ShortfallTest, shortfallTest } from '../../../../models/validation/shortfall.ts';
import {
  BASEL_DAYS,
  zoneLimits,
  zoneOf,
  ZONES,
} from '../../../../models/validation/traffic-light.ts';
import { seriesOf } from '../evidence/daily.ts';
import type { Evidence } from '../evidence/gather.ts';
import { html, type Markup } from '../../document/markup.ts';
import { fixed, level, pClause, percent, whole } from '../../document/numbers.ts';
import type { Assessment, Finding } from '../report.ts';
import { zonePlot } from '../../document/row-plots.ts';
import { marked, table } from '../../document/tables.ts';
import { timePlot } from '../../document/time-plot.ts';
import { pricedIds, sumOf, testedDays } from './days.ts';
import {
  coverageColumns,
  meanErrorP,
  pCell,
  rejections,
  TOO_SHORT,
  verdictOf,
} from './verdicts.ts';

interface Trial {
  day: number;
  forecast: number;
  loss: number;
}

interface Backtest extends CoverageTests {
  id: string;
  trials: Trial[];
  breaches: Trial[];
  shortfall: ShortfallTest;
  /** The monitor's own readings: each day's zone, and its highest count. */
  zones: readonly number[];
  mostBreaches: number;
}

const RED = ZONES.indexOf('red');

export function assessVar(evidence: Evidence): Assessment | string {
  const { universe, dates } = evidence;
  const { confidence } = universe.settings.volatility;
  const rate = 1 - confidence;
  const tests = pricedIds(universe).flatMap((id) => backtest(evidence, id, rate) ?? []);
  if (tests.length === 0) return TOO_SHORT;
  const limits = zoneLimits(BASEL_DAYS, rate);
  const worst = tests.reduce((a, b) => (breachRate(b) > breachRate(a) ? b : a));
  const body = html`<p>
      A breach is a day that loses more than the one-day ${level(confidence)} VaR of the close
      before. Kupiec's test asks whether there are as many as the level allows. Christoffersen's ask
      whether a breach makes one on the next day more likely, and both questions at once. The
      p-values are exact; LR is the likelihood ratio. The rate over all series is tested on each
      day's total, since firms breach together. ES is checked by a one-sided t-test of loss/ES on
      the breaches, which should average 1. The Basel traffic light counts the breaches in the last
      ${BASEL_DAYS} days: yellow from ${limits.yellow}, red from ${limits.red}.
    </p>
    ${lossPlot(evidence, tests[0], tests[0].id)}
    ${worst !== tests[0] && lossPlot(evidence, worst, `${worst.id}, the most often breached`)}
    ${zonePlot('The traffic light, as the monitor showed it', dates, tests)}
    ${table('Coverage by series', tests, [
      ['Series', ({ id }) => id],
      ['Days', ({ trials }) => whole(trials.length)],
      ['Breaches', ({ breaches }) => breaches.length],
      ['Rate', (test) => percent(breachRate(test), 2)],
      ...coverageColumns<Backtest>(),
      [
        `Most in ${BASEL_DAYS} days`,
        ({ mostBreaches }) => marked(fixed(mostBreaches, 0), zoneOf(mostBreaches, limits)),
      ],
      ['Loss/ES', ({ shortfall }) => fixed(shortfall.ratio)],
      ['ES p', ({ shortfall }) => pCell(shortfall.p)],
    ])}`;
  return { findings: findingsOf(tests, confidence), body };
}

function backtest({ daily }: Evidence, id: string, rate: number): Backtest | undefined {
  const [forecasts, shortfalls, returns, counts, zones] = (
    ['var', 'es', 'return', 'var_breaches', 'var_zone'] as const
  ).map((name) => seriesOf(daily, name, id));
  const trials = testedDays([forecasts], [returns]).map((day) => ({
    day,
    forecast: forecasts[day - 1],
    loss: -returns[day],
  }));
  if (trials.length === 0) return undefined;
  const isBreach = ({ forecast, loss }: Trial): boolean => loss > forecast;
  const breaches = trials.filter(isBreach);
  return {
    id,
    trials,
    breaches,
    ...coverageTests(trials.map(isBreach), rate),
    shortfall: shortfallTest(
      breaches.map(({ loss }) => loss),
      breaches.map(({ day }) => shortfalls[day - 1]),
    ),
    zones: zones.with(0, NaN),
    mostBreaches: counts.slice(1).reduce((most, count) => (count > most ? count : most), 0),
  };
}

function breachRate({ breaches, trials }: Backtest): number {
  return breaches.length / trials.length;
}

/** Each day's breaches over all series, less those expected. Firms breach together, so a day is one trial. */
function excessBreaches(tests: readonly Backtest[], rate: number): number[] {
  const byDay: number[] = [];
  for (const { day, forecast, loss } of tests.flatMap(({ trials }) => trials)) {
    byDay[day] = (byDay[day] ?? 0) + Number(loss > forecast) - rate;
  }
  return Object.values(byDay);
}

function findingsOf(tests: readonly Backtest[], confidence: number): Finding[] {
  const days = sumOf(tests, ({ trials }) => trials.length);
  const breaches = sumOf(tests, (test) => test.breaches.length);
  const ratio =
    sumOf(tests, (test) => test.breaches.length * (test.shortfall.ratio || 0)) / breaches;
  const zones = tests.flatMap((test) => test.zones).filter(Number.isFinite);
  const [, yellow, red] = ZONES.map(
    (_, zone) => zones.filter((z) => z === zone).length / zones.length,
  );
  const excesses = excessBreaches(tests, 1 - confidence);
  // In a short range, one bad week is all the variance, and would hide any rate.
  const pooledP = excesses.length < BASEL_DAYS ? NaN : meanErrorP(excesses, breaches);
  const everRed = tests.filter((test) => test.zones.includes(RED)).length;
  return [
    {
      verdict: verdictOf(pooledP),
      text:
        `The ${level(confidence)} VaR was breached on ${percent(breaches / days, 2)} of ${whole(days)} days tested, ` +
        `where ${level(1 - confidence)} is right (${pClause(pooledP)}).`,
    },
    rejections(
      tests.map(({ kupiec }) => kupiec.p),
      "Kupiec's test of that rate rejects",
    ),
    rejections(
      tests.map(({ independence }) => independence.p),
      "Christoffersen's test of independence rejects",
    ),
    rejections(
      tests.map(({ conditional }) => conditional.p),
      'The test of both rejects',
    ),
    {
      verdict: everRed > 0 ? 'fail' : 'pass',
      text:
        `${everRed} of ${tests.length} series reached the Basel red zone. ` +
        `Of all days, ${percent(red)} were red and ${percent(yellow)} yellow.`,
    },
    rejections(
      tests.map(({ shortfall }) => shortfall.p),
      breaches === 0
        ? 'ES is too low for'
        : `Losses beyond the VaR averaged ${fixed(ratio)} times the ES. It is too low for`,
    ),
  ];
}

function lossPlot({ dates }: Evidence, { trials, breaches }: Backtest, title: string): Markup {
  const losses = trials.filter(({ loss }) => loss > 0);
  return timePlot({
    title,
    dates: dates.slice(0, trials[trials.length - 1].day + 1),
    label: level,
    isWide: true,
    traces: [
      {
        label: 'Daily loss',
        colour: 'grey',
        shape: 'bars',
        points: losses.map(({ day, loss }) => [day, loss]),
      },
      {
        label: 'VaR',
        colour: 'blue',
        shape: 'line',
        points: trials.map(({ day, forecast }) => [day, forecast]),
      },
      {
        label: 'Breach',
        colour: 'red',
        shape: 'dots',
        points: breaches.map(({ day, loss }) => [day, loss]),
      },
    ],
  });
}
