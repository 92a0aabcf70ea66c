import { meanOf } from '../../../../models/statistics/moments.ts';
import { spearman } from '../../../../models/validation/rank-correlation.ts';
import { seriesOf } from '../evidence/daily.ts';
import type { Evidence } from '../evidence/gather.ts';
import { sideBySide } from '../../document/figure.ts';
import { html, type Markup } from '../../document/markup.ts';
import { fixed, level, pClause, percent } from '../../document/numbers.ts';
import type { Assessment, Finding } from '../report.ts';
import { type Comparison, scatterPlot } from '../../document/scatter-plot.ts';
import { type Column, table } from '../../document/tables.ts';
import { type Point, timePlot } from '../../document/time-plot.ts';
import { testedDays } from './days.ts';
import { meanErrorP, verdictOf } from './verdicts.ts';

/** Each form of MES, with what it takes for the market's tail, and for a loss. */
const FORMS = [
  { measure: 'mes', outcome: 'return', limit: 'tail_return', lossOf: (value: number) => -value },
  {
    measure: 'mes_dcc',
    outcome: 'residual',
    limit: 'tail_residual',
    lossOf: (value: number) => -Math.log1p(value),
  },
] as const;

interface Outcomes {
  measure: string;
  /** For each of the market's tail days, the firms that had a forecast and a return. */
  days: { day: number; firms: Comparison[] }[];
  /** Each firm's means over those days. */
  firms: Comparison[];
}

export function assessMes(evidence: Evidence): Assessment | undefined {
  const forms = FORMS.map((form) => outcomesOf(evidence, form)).filter(
    ({ days }) => days.length > 0,
  );
  if (forms.length === 0) return undefined;
  const { equity, volatility } = evidence.universe.settings;
  const columns = forms.flatMap(({ measure, firms }) =>
    (['predicted', 'realised'] as const).map((side): Column<string> => [
      `${measure}, ${side}`,
      (id) => percent(firms.find(({ name }) => name === id)?.[side] ?? NaN, 2),
    ]),
  );
  const ids = [...new Set(forms.flatMap(({ firms }) => firms.map(({ name }) => name)))];
  const body = html`<h3>MES</h3>
    <p>
      MES is set against a firm's loss on the days when the market fell into its tail, as that was
      known the evening before. For mes, that is a return among the worst ${level(equity.tailLevel)}
      of the last ${equity.windowDays} days. For mes_dcc, it is a residual among the worst
      ${level(volatility.tail)} of those so far, and losses are in logs. The test is of the mean
      error over firms, day by day. A firm above the dashed line lost more than predicted.
    </p>
    ${sideBySide(
      forms.map((form) => daysPlot(evidence, form)),
      forms.map(({ measure, firms }) =>
        scatterPlot(`${measure}: each firm's mean over tail days`, firms),
      ),
    )}
    ${table('MES by firm', ids, [['Firm', (id) => id], ...columns])}`;
  return { findings: forms.map(findingOf), body };
}

function outcomesOf({ daily, universe }: Evidence, form: (typeof FORMS)[number]): Outcomes {
  const { measure, lossOf } = form;
  const [outcomes, limits] = [form.outcome, form.limit].map((name) =>
    seriesOf(daily, name, universe.market ?? ''),
  );
  const tailDays = testedDays([limits], [outcomes]).filter(
    (day) => outcomes[day] < limits[day - 1],
  );
  const isKnown = ({ predicted, realised }: Comparison): boolean =>
    Number.isFinite(predicted + realised);
  const comparison = (name: string, day: number): Comparison => ({
    name,
    predicted: seriesOf(daily, measure, name)[day - 1],
    realised: lossOf(seriesOf(daily, 'return', name)[day]),
  });
  const ids = universe.firms.map(({ id }) => id);
  return {
    measure,
    days: tailDays
      .map((day) => ({ day, firms: ids.map((id) => comparison(id, day)).filter(isKnown) }))
      .filter(({ firms }) => firms.length > 0),
    firms: ids
      .map((id) => meansOf(id, tailDays.map((day) => comparison(id, day)).filter(isKnown)))
      .filter(isKnown),
  };
}

function meansOf(name: string, comparisons: readonly Comparison[]): Comparison {
  return {
    name,
    predicted: meanOf(comparisons.map(({ predicted }) => predicted)),
    realised: meanOf(comparisons.map(({ realised }) => realised)),
  };
}

function daysPlot({ dates }: Evidence, { measure, days }: Outcomes): Markup {
  const points = (side: 'predicted' | 'realised'): Point[] =>
    days.map(({ day, firms }) => [day, meansOf(measure, firms)[side]]);
  return timePlot({
    title: `${measure}: each tail day's mean over firms`,
    dates,
    label: level,
    traces: [
      { label: 'Realised', colour: 'grey', shape: 'dots', points: points('realised') },
      { label: 'Predicted', colour: 'blue', shape: 'line', points: points('predicted') },
    ],
  });
}

function findingOf({ measure, days }: Outcomes): Finding {
  const means = days.map(({ firms }) => meansOf(measure, firms));
  const { predicted, realised } = meansOf(measure, means);
  const errors = means.map((day) => day.realised - day.predicted);
  const p = meanErrorP(errors);
  const rhos = days
    .map(
      ({ firms }) =>
        spearman(
          firms.map((firm) => firm.predicted),
          firms.map((firm) => firm.realised),
        ).rho,
    )
    .filter(Number.isFinite);
  const ranking =
    rhos.length > 0
      ? ` Its rank correlation with a day's losses averaged ${fixed(meanOf(rhos))}.`
      : '';
  return {
    verdict: verdictOf(p),
    text:
      `On the market's ${days.length} tail days, ${measure} predicted a mean loss of ${percent(predicted, 2)}, ` +
      `and ${percent(realised, 2)} came (${pClause(p)}).${ranking}`,
  };
}
