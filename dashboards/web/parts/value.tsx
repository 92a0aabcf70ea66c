import type { VNode } from 'preact';
import type { MeasureName, Unit } from '../../../streams/measures/catalogue.ts';
import type { DatedReading } from '../../../streams/messages/readings.ts';
import type { NumberStyle } from '../../../streams/text/figures.ts';
import { describeReading, figure, formatted, NO_VALUE, unitOf } from '../format/readings.ts';
import { readingOf } from '../state/latest-readings.ts';
import type { Series } from '../state/series.ts';

type Maybe = number | null | undefined;
type Scaled = Pick<NumberStyle, 'like' | 'places'>;

export function Amount({
  value,
  unit,
  like,
  places,
}: Scaled & { value: Maybe; unit: Unit }): VNode {
  if (value == null) return <span class="absent">{NO_VALUE}</span>;
  const shown = figure(value, unit, { like, places });
  return (
    <>
      {shown.digits}
      {shown.unit && <small class={shown.unit === '%' ? 'unit tight' : 'unit'}>{shown.unit}</small>}
    </>
  );
}

/** A live reading with its unit, or why there is none. Its time and meaning show on hover. */
export function Value(props: Scaled & { measure: MeasureName; subject: string }): VNode {
  const { measure, subject, like, places } = props;
  const reading = readingOf(measure, subject);
  if (!reading) return <span class="absent">{NO_VALUE}</span>;
  const { value, status } = reading;
  return (
    <data
      value={value ?? ''}
      // Written only when it is wanted: a table has hundreds of these, four times a second.
      onPointerEnter={({ currentTarget }) => (currentTarget.title = describeReading(reading))}
      data-measure={measure}
      data-subject={subject}
    >
      {value === null ? (
        <span class="absent">{status.replaceAll('_', ' ')}</span>
      ) : (
        <Amount value={value} unit={unitOf(measure)} like={like} places={places} />
      )}
      {value !== null &&
        status !== 'ok' &&
        (status === 'modelled' ? (
          <small class="modelled"> modelled</small>
        ) : (
          <sup class="caveat">†</sup>
        ))}
    </data>
  );
}

interface ChangeProps extends Scaled {
  change: number | null;
  unit: Unit;
  /** For most measures a rise is bad news. For some it is neither good nor bad. */
  isNeutral?: boolean;
}

export function Change({ change, unit, like, places, isNeutral }: ChangeProps): VNode {
  if (change === null) return <span class="absent">{NO_VALUE}</span>;
  const text = formatted(change, unit, { isChange: true, like, places });
  const direction = text.startsWith('+') ? 'rise' : text.startsWith('−') ? 'fall' : 'flat';
  return <span class={`change ${direction} ${isNeutral ? 'neutral' : ''}`}>{text}</span>;
}

/** A price's change as a share. A fall is the bad news, and a rise is not called good. */
export function PriceChange({ change }: { change: number | null }): VNode {
  if (change === null) return <span class="absent">{NO_VALUE}</span>;
  // Most often a halted share, whose last price is carried.
  if (change === 0) return <span class="absent">no new price</span>;
  const size = (100 * Math.abs(change)).toFixed(1);
  if (Number(size) === 0) return <span class="change flat">{size}%</span>;
  return change < 0 ? (
    <span class="change fall loss">−{size}%</span>
  ) : (
    <span class="change rise neutral">+{size}%</span>
  );
}

export function difference(after: Maybe, before: Maybe): number | null {
  return after == null || before == null ? null : after - before;
}

export function changeSinceClose(reading: DatedReading | undefined, closes: Series): number | null {
  return difference(reading?.value, reading && closes.valueBefore(Date.parse(reading.time)));
}
