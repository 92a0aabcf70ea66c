import type { VNode } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Unit } from '../../../streams/measures/catalogue.ts';
import type { Firm } from '../../../streams/messages/universe.ts';
import { formatted } from '../format/readings.ts';
import { useSize } from '../parts/use-size.ts';
import { theme } from '../state/theme.ts';
import { type Cells, heatRange, paintCells } from './heat-canvas.ts';
import { HeatLabels, type Place } from './heat-labels.tsx';

const MARGIN_PX = 64;
const ARROWS = new Map([
  ['ArrowUp', [-1, 0]],
  ['ArrowDown', [1, 0]],
  ['ArrowLeft', [0, -1]],
  ['ArrowRight', [0, 1]],
]);

interface Props {
  label: string;
  /** Ordered by group. */
  firms: readonly Firm[];
  cells: Cells;
  unit: Unit;
  chosen: Place;
  onChoose: (place: Place) => void;
}

export function HeatMap({ label, firms, cells, unit, chosen, onChoose }: Props): VNode {
  const [box, { width, height }] = useSize();
  const canvas = useRef<HTMLCanvasElement>(null);
  const [pointed, setPointed] = useState<Place>();
  const range = useMemo(() => heatRange(cells), [cells]);
  useEffect(() => {
    if (canvas.current) paintCells(canvas.current, cells, range);
  }, [cells, theme.value]);

  const side = Math.max(0, Math.min(width - MARGIN_PX - 30, height - MARGIN_PX - 24));
  const left = Math.max(MARGIN_PX, (width - side + MARGIN_PX - 30) / 2);
  const within = (index: number): number => Math.max(0, Math.min(firms.length - 1, index));
  const placeOf = ({ offsetX, offsetY }: MouseEvent): Place => {
    const indexAt = (offset: number): number => within(Math.floor((offset / side) * firms.length));
    return [indexAt(offsetY), indexAt(offsetX)];
  };
  const choose = (place: Place): void => {
    if (place[0] !== place[1]) onChoose(place);
  };
  const move = (event: KeyboardEvent): void => {
    const [down, right] = ARROWS.get(event.key) ?? [];
    if (down === undefined) return;
    event.preventDefault();
    const steps = chosen[0] + down === chosen[1] + right ? 2 : 1;
    choose([within(chosen[0] + steps * down), within(chosen[1] + steps * right)]);
  };
  const [row, column] = (pointed ?? chosen).map(within);
  return (
    <>
      <div class="legend heat-legend">
        <span aria-live="polite">
          {firms[row].name} and {firms[column].name} <b>{formatted(cells[row][column], unit)}</b>
        </span>
        <span>
          {formatted(range[0], unit, { isShort: true })}
          <i class="heat-ramp" />
          {formatted(range[1], unit, { isShort: true })}
        </span>
      </div>
      <div ref={box} class="plot heat-map">
        <canvas
          ref={canvas}
          tabIndex={0}
          role="application"
          aria-label={`${label}. The arrow keys choose a pair.`}
          style={{
            left: `${left}px`,
            top: `${MARGIN_PX}px`,
            width: `${side}px`,
            height: `${side}px`,
          }}
          onPointerMove={(event) => setPointed(placeOf(event))}
          onPointerLeave={() => setPointed(undefined)}
          onClick={(event) => choose(placeOf(event))}
          onKeyDown={move}
        />
        <svg class="diagram" width={width} height={height} aria-hidden="true">
          <g transform={`translate(${left} ${MARGIN_PX})`}>
            <HeatLabels firms={firms} side={side} chosen={chosen} />
          </g>
        </svg>
      </div>
    </>
  );
}
