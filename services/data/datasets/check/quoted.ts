import { isShut } from '../../../platform/calendar/firm-hours.ts';
import type { Panel } from '../panel.ts';

type QuotedField = 'price' | 'spread' | 'capitalisation';

/** One series, without the days on which it has no value. */
export interface Quoted {
  instrument: string;
  field: QuotedField;
  positions: Int32Array;
  levels: Float64Array;
}

export function quotedSeries(
  { columns }: Panel,
  fields: readonly QuotedField[] = ['price', 'spread'],
): Quoted[] {
  return fields.flatMap((field) =>
    Array.from(columns[field], ([instrument, values]) => ({
      instrument,
      field,
      ...aboveZero(values),
    })),
  );
}

function aboveZero(values: Float64Array): Pick<Quoted, 'positions' | 'levels'> {
  const [positions, levels] = [new Int32Array(values.length), new Float64Array(values.length)];
  let count = 0;
  for (let position = 0; position < values.length; position++) {
    if (!(values[position] > 0)) continue;
    positions[count] = position;
    levels[count++] = values[position];
  }
  return { positions: positions.subarray(0, count), levels: levels.subarray(0, count) };
}

/** The rows after one position and before another, but for the holidays of a firm's own exchange. */
export function daysOwedBetween(
  { universe, dates }: Panel,
  instrument: string,
  after: number,
  before: number,
): number {
  const between = dates.slice(after + 1, before);
  if (between.length === 0) return 0;
  const exchange = universe.firms.find(({ id }) => id === instrument)?.exchange;
  return between.filter((date) => !exchange || !isShut(exchange, date)).length;
}
