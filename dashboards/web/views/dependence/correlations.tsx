import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Firm } from '../../../../streams/messages/universe.ts';
import { MeasureChart } from '../../charts/measure-chart.tsx';
import { reasonFor } from '../../format/readings.ts';
import { Empty, Panel } from '../../parts/panel.tsx';
import { dcc } from '../../state/models.ts';
import { groupsBy, nameOf, SYSTEM, universe } from '../../state/universe.ts';
import { MatrixPanel } from './matrix-panel.tsx';
import { chosenPair, matrixByGroup, pairSubject } from './pairs.ts';

export function Correlations(): VNode {
  const { data: model, problem } = dcc();
  const { firms, cells } = useMemo(
    () => matrixByGroup(model?.instruments, model?.correlations),
    [model],
  );
  return (
    <>
      <MatrixPanel
        title="DCC correlations"
        meaning="Between daily share returns, at the last close, by sector and region. Pick a pair for its history."
        {...{ firms, cells }}
        unit="number"
        whyEmpty={
          problem ?? reasonFor(model?.status ?? 'ok') ?? 'Fewer than two firms have a model.'
        }
      />
      <PairHistory firms={firms} />
      <MeasureChart
        title="Mean correlation"
        meaning="Over all pairs of firms in the system, and within each sector."
        traces={[...groupsBy('sector'), SYSTEM].map((subject) => ({
          measure: 'correlation',
          subject,
          label: nameOf(subject),
          ...(subject === SYSTEM && { colour: 'text', shape: 'dashed' }),
        }))}
      />
    </>
  );
}

function PairHistory({ firms }: { firms: Firm[] }): VNode {
  const { pairs, pairLimit } = universe().settings.volatility;
  if (firms.length < 2 || !pairs || universe().firms.length > pairLimit) {
    return (
      <Panel title="A pair’s history">
        <Empty>
          {firms.length < 2
            ? 'There is no pair yet.'
            : `Pairs have a history with the setting volatility.pairs on, in a universe of at most volatility.pairLimit firms, now ${pairLimit}.`}
        </Empty>
      </Panel>
    );
  }
  const pair = chosenPair(firms);
  return (
    <MeasureChart
      title={pair.map(({ name }) => name).join(' and ')}
      meaning="The pair’s correlation at each close, against the mean of all pairs."
      traces={[
        { measure: 'correlation', subject: pairSubject(pair), label: 'Pair' },
        { measure: 'correlation', label: 'All pairs', colour: 'text-soft', shape: 'dashed' },
      ]}
    />
  );
}
