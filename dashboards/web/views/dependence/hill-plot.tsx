import type { VNode } from 'preact';
import { Diagram, linear, pathThrough } from '../../charts/diagram.tsx';
import { Swatch } from '../../charts/legend.tsx';
import { Empty, Panel } from '../../parts/panel.tsx';
import type { Size } from '../../parts/use-size.ts';
import { seriesColour } from '../../state/theme.ts';

/** The first few estimates are wild, and would flatten the rest. */
const HIGHEST_INDEX = 8;

interface Props {
  curves: { name: string; points: [losses: number, tailIndex: number][] }[];
  /** The number of losses that the tail index is read at. */
  taken: number;
}

export function HillPlot({ curves, taken, whyEmpty }: Props & { whyEmpty: string }): VNode {
  return (
    <Panel
      kind="chart"
      title="Hill plot"
      meaning="The tail index by the number of largest losses taken. It can be trusted where the line is level."
      sheet={() => [
        ['Firm', 'Largest losses taken', 'Tail index'],
        ...curves.flatMap(({ name, points }) => points.map((point) => [name, ...point])),
      ]}
    >
      {curves.every(({ points }) => points.length === 0) ? (
        <Empty>{whyEmpty}</Empty>
      ) : (
        <>
          <div class="legend">
            {curves.map(({ name }, place) => (
              <span key={place}>
                <Swatch colour={seriesColour(place)} shape={place > 0 ? 'dashed' : undefined} />
                {name}
              </span>
            ))}
          </div>
          <Diagram label="Hill plot of the chosen pair">
            {(size) => <Curves {...{ curves, taken, ...size }} />}
          </Diagram>
        </>
      )}
    </Panel>
  );
}

function Curves({ curves, taken, width, height }: Props & Size): VNode {
  const all = curves.flatMap(({ points }) => points);
  const most = Math.max(taken, ...all.map(([losses]) => losses));
  const top = Math.min(HIGHEST_INDEX, Math.ceil(Math.max(...all.map(([, index]) => index))));
  const x = linear([0, most], [18, width - 50]);
  const y = linear([0, top], [height - 22, 10]);
  const step = 25 * Math.ceil(most / 200);
  const upTo = (last: number, by: number): number[] =>
    Array.from({ length: Math.floor(last / by) + 1 }, (_, i) => i * by);
  return (
    <>
      {upTo(top, 1).map((index) => (
        <g key={index}>
          <path class="grid" d={`M${x(0)} ${y(index)}H${x(most)}`} />
          <text x={x(most) + 6} y={y(index)}>
            {index}
          </text>
        </g>
      ))}
      {upTo(most, step).map((losses) => (
        <text key={losses} class="middle" x={x(losses)} y={y(0) + 12}>
          {losses}
        </text>
      ))}
      <path class="guide" d={`M${x(taken)} ${y(0)}V${y(top)}`} />
      <text x={x(taken) + 6} y={y(0) - 10}>
        Read at {taken} losses
      </text>
      {curves.map(({ points }, place) => (
        <path
          key={place}
          class={place > 0 ? 'curve dashed' : 'curve'}
          stroke={`var(--${seriesColour(place)})`}
          d={pathThrough(points.map(([losses, index]) => [x(losses), y(Math.min(top, index))]))}
        />
      ))}
    </>
  );
}
