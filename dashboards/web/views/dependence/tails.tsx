import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Firm } from '../../../../streams/messages/universe.ts';
import { MeasureChart } from '../../charts/measure-chart.tsx';
import { shortPercent } from '../../format/readings.ts';
import { model } from '../../state/models.ts';
import { isMeasured, universe } from '../../state/universe.ts';
import { HillPlot } from './hill-plot.tsx';
import { MatrixPanel } from './matrix-panel.tsx';
import { chosenPair, matrixByGroup, pairSubject } from './pairs.ts';

const tails = model('tails', ['tail_index', 'joint_crash']);

export function Tails(): VNode {
  const { data, problem = 'Fewer than two firms have enough history yet.' } = tails();
  const { firms, cells } = useMemo(() => matrixByGroup(data?.firms, data?.jointCrash), [data]);
  const pair = firms.length < 2 ? [] : chosenPair(firms);
  const loss = shortPercent(universe().settings.tails.jointLoss);
  return (
    <>
      <MatrixPanel
        title="Joint crashes"
        meaning={`Of the days when either firm lost over ${loss}, the share when both did. Blank where neither has.`}
        {...{ firms, cells }}
        unit="percent"
        whyEmpty={problem}
      />
      <HillPlot
        curves={pair.map(({ id, name }) => ({
          name,
          points: data?.hillPlots[data.firms.indexOf(id)] ?? [],
        }))}
        taken={data?.largestLosses ?? 0}
        whyEmpty={problem}
      />
      <PairHistory pair={pair} />
    </>
  );
}

/** The pair's joint crashes where those are switched on, and otherwise each firm's tail index. */
function PairHistory({ pair }: { pair: Firm[] }): VNode {
  if (pair.length === 0) return <MeasureChart traces={[{ measure: 'failure_measure' }]} />;
  if (!isMeasured('joint_crash')) {
    return (
      <MeasureChart
        traces={pair.map(({ id, name }) => ({ measure: 'tail_index', subject: id, label: name }))}
      />
    );
  }
  const subject = pairSubject(pair);
  const edge = { subject, colour: 'text-soft', shape: 'dashed' } as const;
  return (
    <MeasureChart
      title={pair.map(({ name }) => name).join(' and ')}
      meaning="Their joint crashes with a 90% band, against what a normal law would give."
      traces={[
        { measure: 'joint_crash', subject, isBare: true },
        { measure: 'joint_crash_low', label: 'Low', ...edge },
        { measure: 'joint_crash_high', label: 'High', ...edge },
        { measure: 'joint_crash_normal', subject, label: 'If normal', colour: 'series-4' },
      ]}
    />
  );
}
