import type { VNode } from 'preact';
import type { Firm } from '../../../streams/messages/universe.ts';
import { groupName } from '../state/universe.ts';

const LEAST_LABELLED_PX = 8.5;

export type Place = [row: number, column: number];

interface Props {
  firms: readonly Firm[];
  side: number;
  chosen: Place;
}

/** A heat map's grid, the names of its firms and sectors, and the frame round the chosen pair. */
export function HeatLabels({ firms, side, chosen }: Props): VNode {
  const cell = side / firms.length;
  const lines = (places: number[]): string =>
    places.map((place) => `M${place * cell} 0v${side}M0 ${place * cell}h${side}`).join('');
  const starts = firms.flatMap(({ sector }, i) =>
    i === 0 || sector !== firms[i - 1].sector ? i : [],
  );
  const isRoomy = cell >= LEAST_LABELLED_PX;
  return (
    <>
      {isRoomy && <path class="cell-gap" d={lines([...firms.keys()].slice(1))} />}
      <path class="cell-gap wide" d={lines(starts.slice(1))} />
      {firms.map(({ id }, place) => {
        const middle = (place + 0.5) * cell;
        const look = (axis: number): string =>
          `${cell < 12 ? 'tiny' : 'small'} ${chosen[axis] === place ? 'strong' : ''}`;
        return (
          <g key={id}>
            {(isRoomy || chosen[0] === place) && (
              <text class={`end ${look(0)}`} x={-6} y={middle}>
                {id.slice(0, 8)}
              </text>
            )}
            {(isRoomy || chosen[1] === place) && (
              <text class={look(1)} transform={`translate(${middle} -6) rotate(-90)`}>
                {id.slice(0, 8)}
              </text>
            )}
          </g>
        );
      })}
      {starts.map((start, order) => {
        const [from, to] = [start * cell, (starts[order + 1] ?? firms.length) * cell];
        const name = groupName(firms[start].sector ?? '');
        return (
          <g key={start}>
            <path
              class="bracket"
              d={`M${from + 2} ${side + 4}H${to - 2}M${side + 4} ${from + 2}V${to - 2}`}
            />
            {to - from > 5 * name.length && (
              <text class="middle" x={(from + to) / 2} y={side + 14}>
                {name}
              </text>
            )}
          </g>
        );
      })}
      <rect class="chosen" x={chosen[1] * cell} y={chosen[0] * cell} width={cell} height={cell} />
    </>
  );
}
