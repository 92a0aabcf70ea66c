import type { VNode } from 'preact';
import { CATALOGUE, type MeasureName } from '../../../../streams/measures/catalogue.ts';
import type { Firm } from '../../../../streams/messages/universe.ts';
import { spelledOut } from '../../../glossary.ts';
import { Diagram, linear, pathThrough } from '../../charts/diagram.tsx';
import { Empty, Panel } from '../../parts/panel.tsx';
import type { Size } from '../../parts/use-size.ts';
import { valueOf } from '../../state/latest-readings.ts';
import { useLive } from '../../state/subscription.ts';
import { seriesColour } from '../../state/theme.ts';
import { isMeasured, universe } from '../../state/universe.ts';

const RANKED: MeasureName[] = ['dip', 'srisk', 'copsd', 'copd', 'mes', 'delta_covar'];
const LEADERS = 8;
const RADIUS_PX = 8;

interface Ranks {
  firm: Firm;
  /** By measure, 1 for the riskiest. */
  ranks: (number | undefined)[];
}

export function RankChart(): VNode {
  const measures = RANKED.filter(isMeasured);
  useLive(measures);
  const rankings = measures.map(rankingBy);
  const rows = universe()
    .firms.map((firm) => ({ firm, ranks: rankings.map((ranking) => ranking.get(firm.id)) }))
    .filter(({ ranks }) => ranks[0] !== undefined)
    .sort((a, b) => Number(a.ranks[0]) - Number(b.ranks[0]));
  const labels = measures.map((measure) => CATALOGUE[measure].label);
  const count = Math.max(...rankings.map(({ size }) => size));
  return (
    <Panel
      kind="chart"
      title="Ranks by measure"
      meaning={`Where the leaders by the first measure stand by the others. 1 is the riskiest. ${spelledOut(labels.join())}`}
      sheet={() => [['Firm', ...labels], ...rows.map(({ firm, ranks }) => [firm.name, ...ranks])]}
    >
      {rows.length === 0 || measures.length < 2 ? (
        <Empty>Ranks show once two measures have readings for the firms.</Empty>
      ) : (
        <Diagram label="The leading firms’ ranks by each measure">
          {(size) => <Threads rows={rows.slice(0, LEADERS)} {...{ labels, count, ...size }} />}
        </Diagram>
      )}
    </Panel>
  );
}

function rankingBy(measure: MeasureName): Map<string, number> {
  const values = universe().firms.flatMap(({ id }) => {
    const value = valueOf(measure, id);
    return value === null ? [] : { id, value };
  });
  return new Map(values.sort((a, b) => b.value - a.value).map(({ id }, place) => [id, place + 1]));
}

function Threads(props: Size & { rows: Ranks[]; labels: string[]; count: number }): VNode {
  const { rows, labels, count, width, height } = props;
  const x = linear([0, labels.length - 1], [72, width - 36]);
  const down = linear([0, 1], [34, height - 16]);
  const scales = labels.map((_, place) =>
    rankScale(
      rows.flatMap(({ ranks }) => ranks[place] ?? []),
      count,
      [down(0), down(1)],
    ),
  );
  return (
    <>
      {labels.map((label, place) => (
        <g key={label}>
          <path class="grid" d={`M${x(place)} ${down(0)}V${down(1)}`} />
          <text class="middle" x={x(place)} y={12}>
            {label}
          </text>
        </g>
      ))}
      {rows.map(({ firm, ranks }, order) => {
        const stops = ranks.flatMap((rank, place) =>
          rank ? { rank, left: x(place), top: scales[place](rank) } : [],
        );
        return (
          <g key={firm.id} class="thread" style={{ color: `var(--${seriesColour(order)})` }}>
            <title>{firm.name}</title>
            <path d={pathThrough(stops.map(({ left, top }) => [left, top]))} />
            <text class="end strong" x={x(0) - 14} y={stops[0].top}>
              {firm.id.slice(0, 7)}
            </text>
            {stops.map(({ rank, left, top }) => (
              <g key={left} transform={`translate(${left} ${top})`}>
                <circle r={RADIUS_PX} />
                <text class="middle">{rank}</text>
              </g>
            ))}
          </g>
        );
      })}
    </>
  );
}

/** Each rank that is shown gets room for its circle, and all ranks share what is left evenly. */
function rankScale(
  shown: number[],
  count: number,
  [top, bottom]: number[],
): (rank: number) => number {
  const roomPx = 2 * RADIUS_PX;
  const shared = linear([1, count], [top, bottom - roomPx * (shown.length - 1)]);
  return (rank) => shared(rank) + roomPx * shown.filter((other) => other < rank).length;
}
