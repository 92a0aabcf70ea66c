import { colourOf } from '../state/theme.ts';

const RAMP = ['heat-1', 'heat-2', 'heat-3', 'heat-4'];

/** A square matrix, one row and column for each firm. Null where a pair has no value. */
export type Cells = (number | null)[][];

function channelsOf(name: string): number[] {
  return [1, 3, 5].map((at) => parseInt(colourOf(name).slice(at, at + 2), 16));
}

/** Paints one pixel a cell. The page scales the canvas up. */
export function paintCells(
  canvas: HTMLCanvasElement,
  cells: Cells,
  [low, high]: [number, number],
): void {
  const count = (canvas.width = canvas.height = cells.length);
  const image = new ImageData(count, count);
  const stops = RAMP.map(channelsOf);
  cells.forEach((row, i) =>
    row.forEach((value, j) => {
      if (value === null) return;
      const along = ((value - low) / (high - low)) * (stops.length - 1);
      const stop = Math.min(stops.length - 2, Math.floor(along));
      const at = 4 * (i * count + j);
      for (let channel = 0; channel < 3; channel++) {
        const [from, to] = [stops[stop][channel], stops[stop + 1][channel]];
        image.data[at + channel] = from + (along - stop) * (to - from);
      }
      image.data[at + 3] = 255;
    }),
  );
  canvas.getContext('2d')?.putImageData(image, 0, 0);
}

/** The values' range, widened to tenths so that the colours keep their meaning from day to day. */
export function heatRange(cells: Cells): [number, number] {
  let [least, most] = [Infinity, -Infinity];
  for (const row of cells) {
    for (const value of row) {
      if (value !== null && value < least) least = value;
      if (value !== null && value > most) most = value;
    }
  }
  if (least > most) return [0, 1];
  const low = Math.floor(least * 10) / 10;
  return [low, Math.max(low + 0.1, Math.ceil(most * 10) / 10)];
}
