import type { VNode } from 'preact';
import type { MeasureName } from '../../../../streams/measures/catalogue.ts';
import type { Edge } from '../../../../streams/messages/rest/models.ts';
import { ChartPanel } from '../../charts/chart-panel.tsx';
import { hasValues } from '../../charts/chart.ts';
import { useMeasureChart } from '../../charts/measure-chart.tsx';
import { reasonFor } from '../../format/readings.ts';
import { Empty, Panel } from '../../parts/panel.tsx';
import { SwitchedOff } from '../../parts/switched-off.tsx';
import { model } from '../../state/models.ts';
import { param, setParams } from '../../state/route.ts';
import { isMeasured } from '../../state/universe.ts';
import { amountColumn, textColumn } from '../../tables/common-columns.tsx';
import { TablePanel } from '../../tables/table-panel.tsx';
import { findingOf, FINDINGS, LEVEL, linkName, linkSubject, pValueOf } from './links.ts';
import { Network } from './network.tsx';

const TESTS: MeasureName[] = ['granger_p', 'granger_p_adjusted'];

const contagion = model('contagion', TESTS);

export function Contagion(): VNode {
  if (!TESTS.some(isMeasured)) {
    return (
      <SwitchedOff title="The contagion network" measures={[...TESTS, 'dip_standalone']}>
        It shows which sectors’ and regions’ distress helps to predict the others’. It is costly,
        and takes two years of CDS spreads and balance sheets.
      </SwitchedOff>
    );
  }
  const { data, problem } = contagion();
  const edges = (data?.edges ?? []).toSorted((a, b) => (pValueOf(a) ?? 2) - (pValueOf(b) ?? 2));
  if (!data || edges.length === 0) {
    const whyEmpty = data ? 'It takes a close, and two sectors or two regions.' : 'Loading…';
    return (
      <Panel area="whole" title="Contagion network">
        <Empty>{problem ?? whyEmpty}</Empty>
      </Panel>
    );
  }
  // Unless one is named, the weakest link: it is the likeliest to come or go.
  const chosen =
    edges.find((edge) => linkSubject(edge) === param('link')) ??
    edges.findLast((edge) => (pValueOf(edge) ?? 1) < LEVEL) ??
    edges[0];
  const subject = linkSubject(chosen);
  const choose = (edge: Edge): void => setParams({ link: linkSubject(edge) });
  return (
    <>
      <Network edges={edges} weeks={data.weeks} chosen={chosen} onChoose={choose} />
      <TablePanel<Edge>
        area="links"
        title="Granger tests"
        meaning="A link has p under 5%. Holm’s correction allows for the number of pairs tested."
        rows={edges}
        keyOf={linkSubject}
        selected={subject}
        onSelect={choose}
        whyEmpty=""
        columns={[
          {
            id: 'pair',
            label: 'Pair',
            cell: linkName,
            draw: (edge) => <button class="link">{linkName(edge)}</button>,
          },
          amountColumn({ id: 'p', label: 'p', widthPx: 84 }, 'percent', pValueOf),
          amountColumn({ id: 'corrected', label: 'Corrected' }, 'percent', (edge) =>
            'status' in edge ? undefined : edge.adjustedPValue,
          ),
          { ...textColumn('Finding', findingText), widthPx: 170 },
        ]}
      />
      <LinkHistory edge={chosen} />
    </>
  );
}

function LinkHistory({ edge }: { edge: Edge }): VNode {
  const subject = linkSubject(edge);
  const { chart, whyEmpty } = useMeasureChart([
    { measure: 'granger_p', subject, label: 'p', shape: 'area' },
    { measure: 'granger_p_adjusted', subject, label: 'Corrected' },
  ]);
  const values = chart.timesMs.map(() => LEVEL);
  const level = { label: 'A link below', colour: 'warning', shape: 'dashed', values } as const;
  return (
    <ChartPanel
      title={linkName(edge)}
      meaning="The test’s p-value, week by week. The lower it is, the stronger the evidence."
      chart={hasValues(chart) ? { ...chart, lines: [...chart.lines, level] } : chart}
      whyEmpty={whyEmpty}
    />
  );
}

function findingText(edge: Edge): string | undefined {
  if (!('status' in edge)) return FINDINGS[findingOf(edge)];
  return edge.failure ? `Not tested: ${edge.failure}` : reasonFor(edge.status);
}
