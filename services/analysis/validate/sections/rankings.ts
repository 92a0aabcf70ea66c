import { meanOf } from '../../../../models/statistics/moments.ts';
import { type RankCorrelation, spearman } from '../../../../models/validation/rank-correlation.ts';
import { CATALOGUE, type MeasureName } from '../../../../streams/measures/catalogue.ts';
import { type CrisisEve, RANKING_MEASURES } from '../evidence/crises.ts';
import { seriesOf } from '../evidence/daily.ts';
import type { Evidence } from '../evidence/gather.ts';
import { valueIn } from '../evidence/recorder.ts';
import { type Content, html } from '../../document/markup.ts';
import { fixed, percent, plain } from '../../document/numbers.ts';
import type { Assessment, Finding } from '../report.ts';
import { intervalPlot } from '../../document/row-plots.ts';
import { type Column, marked, table } from '../../document/tables.ts';
import { isRejected } from './verdicts.ts';

interface Outcome extends CrisisEve {
  /** One for each firm, as a share of its value; NaN if it was not quoted on both sides of the eve. */
  losses: number[];
}

interface Ranking {
  measure: MeasureName;
  /** One for each crisis, and the mean of those that are known. */
  correlations: RankCorrelation[];
  mean: number;
}

export function assessRankings(evidence: Evidence): Assessment | string {
  const { dates } = evidence;
  const crises = evidence.eves.map((eve) => ({ ...eve, losses: lossesIn(evidence, eve) }));
  const byShare = rankings(evidence, crises, ({ losses }) => losses);
  if (byShare.length === 0) return 'No measure ranks four firms or more on the eve of a crisis.';
  const byMoney = rankings(evidence, crises, ({ losses, capitalisations }) =>
    losses.map((loss, firm) => loss * capitalisations[firm]),
  );
  const columns: Column<Ranking>[] = [
    ['Measure', ({ measure }) => CATALOGUE[measure].label],
    ...crises.map(({ crisis }, at): Column<Ranking> => [
      crisis.name,
      ({ correlations }) => cellOf(correlations[at]),
    ]),
    ['Mean', ({ mean }) => fixed(mean)],
  ];
  const intervals = byShare.map(({ measure, correlations, mean }) => {
    const rhos = correlations.map(({ rho }) => rho).filter(Number.isFinite);
    return {
      name: CATALOGUE[measure].label,
      value: mean,
      low: Math.min(...rhos),
      high: Math.max(...rhos),
    };
  });
  const body = html`<p>
      Firms are ranked by each measure at the last close before a crisis, and by what their shares
      lost from then to its end. A firm that left counts at its last quote. Spearman's correlation
      is 1 if the order was foretold, and 0 if the measure said nothing; marked ones differ from 0
      at 5%. The crises' dates were chosen with hindsight, and among so many measures some will do
      well by chance.
      ${byMoney.length > 0 && 'Losses in money favour any measure that grows with size.'}
    </p>
    ${intervalPlot('Rank correlation with the share of value lost: the mean and the range over crises', intervals, 0, plain)}
    ${table('The crises', crises, [
      ['Crisis', ({ crisis }) => crisis.name],
      ['Ranked on', ({ day }) => dates[day]],
      ['Losses up to', ({ lastDay }) => dates[lastDay]],
      ['Firms', ({ losses }) => losses.filter(Number.isFinite).length],
      ['Mean loss', ({ losses }) => percent(meanOf(losses.filter(Number.isFinite)))],
    ])}
    ${table('Against the share of value lost', byShare, columns)}
    ${byMoney.length > 0 && table('Against the money lost', byMoney, columns)}`;
  return { findings: crises.map((crisis, at) => findingOf(crisis, byShare, at)), body };
}

function lossesIn({ daily, universe }: Evidence, { day, lastDay, readings }: CrisisEve): number[] {
  return universe.firms.map(({ id }) => {
    const returns = seriesOf(daily, 'return', id)
      .slice(day + 1, lastDay + 1)
      .filter(Number.isFinite);
    const wasQuoted = valueIn(readings, 'price', id) > 0;
    if (!wasQuoted || returns.length === 0) return NaN;
    return 1 - returns.reduce((growth, value) => growth * (1 + value), 1);
  });
}

/** The best first. */
function rankings(
  { universe }: Evidence,
  crises: readonly Outcome[],
  lossesOf: (crisis: Outcome) => number[],
): Ranking[] {
  return RANKING_MEASURES.map((measure) => {
    const correlations = crises.map((crisis) =>
      spearman(
        universe.firms.map(({ id }) => valueIn(crisis.readings, measure, id)),
        lossesOf(crisis),
      ),
    );
    const mean = meanOf(correlations.map(({ rho }) => rho).filter(Number.isFinite));
    return { measure, correlations, mean };
  })
    .filter(({ mean }) => Number.isFinite(mean))
    .sort((a, b) => b.mean - a.mean);
}

function cellOf({ rho, p }: RankCorrelation): Content {
  return marked(fixed(rho), isRejected(p) && (rho > 0 ? 'green' : 'red'));
}

function findingOf({ crisis }: Outcome, all: readonly Ranking[], at: number): Finding {
  const known = all
    .map(({ measure, correlations }) => ({ measure, ...correlations[at] }))
    .filter(({ rho }) => Number.isFinite(rho))
    .sort((a, b) => b.rho - a.rho);
  if (known.length === 0)
    return { verdict: 'note', text: `${crisis.name}: no measure had a ranking on its eve.` };
  const [best, worst] = [known[0], known[known.length - 1]].map(
    ({ measure, rho }) => `${measure} (${fixed(rho)})`,
  );
  const foretold = known.filter(({ rho, p }) => rho > 0 && isRejected(p)).length;
  return {
    verdict: 'note',
    text: `${crisis.name}: ${foretold} of ${known.length} measures had a significant, positive rank correlation with losses. The best was ${best}, and the worst ${worst}.`,
  };
}
