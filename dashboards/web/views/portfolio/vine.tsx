import type { VNode } from 'preact';
import type { BookView } from '../../../../streams/messages/rest/models.ts';
import { timeText } from '../../format/times.ts';
import { model } from '../../state/models.ts';
import { sentenceCase } from '../../state/universe.ts';
import { amountColumn, textColumn } from '../../tables/common-columns.tsx';
import { TablePanel } from '../../tables/table-panel.tsx';

type Edge = NonNullable<BookView['edges']>[number];

const adjustedVar = model('adjusted_var', ['market_var']);

/** The first tree of the vine that this holding's VaR is drawn from. */
export function Vine({ subject }: { subject: string }): VNode {
  const { data, problem } = adjustedVar();
  const book = data?.books.find(
    (each) => each.subject === subject || each.series.some(({ firm }) => firm === subject),
  );
  const { series = [], edges = [], fitted, dcc } = book ?? {};
  const pairOf = ({ pair }: Edge): string =>
    pair.map((place) => `${series[place].firm} ${series[place].risk}`).join(' – ');
  return (
    <TablePanel<Edge>
      area="vine"
      title="Strongest links"
      meaning={`The vine’s first tree${fitted ? `, fitted on ${timeText(fitted, 'date')}` : ''}.`}
      rows={edges.filter(({ tree }) => tree === 1)}
      keyOf={pairOf}
      whyEmpty={
        problem ?? (dcc ? 'The model is DCC, which has no vine.' : 'No link has been fitted.')
      }
      columns={[
        { ...textColumn('Pair', pairOf), leastWidthPx: 210 },
        { ...textColumn<Edge>('Copula', ({ family }) => familyName(family)), widthPx: 116 },
        amountColumn(
          { id: 'parameter', label: 'Parameter', widthPx: 80 },
          'number',
          ({ parameter }) => parameter,
        ),
      ]}
    />
  );
}

function familyName(family: string): string {
  return family === 't' ? 'Student t' : family.split('-').map(sentenceCase).join(' ');
}
