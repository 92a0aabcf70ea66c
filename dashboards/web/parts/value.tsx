import type { VNode } from 'preact';
import type { MeasureName, Unit } from '../../../streams/catalogue/index.ts';
import { describeReading, figure, formatted, NO_VALUE, unitOf } from '../format/readings.ts';
import { readingOf } from '../state/board.ts';

export function Amount({ value, unit }: { value: number | null | undefined; unit: Unit }): VNode {
  if (value == null) return <span class="absent">{NO_VALUE}</span>;
  const shown = figure(value, unit);
  return (
    <>
      {shown.digits}
      {shown.unit && <small class={shown.unit === '%' ? 'unit tight' : 'unit'}>{shown.unit}</small>}
    </>
  );
}

/** A live reading with its unit, or why there is none. Its time and meaning show on hover. */
export function Value({ measure, subject }: { measure: MeasureName; subject: string }): VNode {
  const reading = readingOf(measure, subject);
  if (!reading) return <span class="absent">{NO_VALUE}</span>;
  const { value, status } = reading;
  return (
    <data
      value={value ?? ''}
      title={describeReading(reading)}
      data-measure={measure}
      data-subject={subject}
    >
      {value === null ? (
        <span class="absent">{status.replaceAll('_', ' ')}</span>
      ) : (
        <Amount value={value} unit={unitOf(measure)} />
      )}
      {value !== null && status !== 'ok' && <sup class="caveat">†</sup>}
    </data>
  );
}

interface ChangeProps {
  change: number | null;
  unit: Unit;
  /** For most measures a rise is bad news. For some it is neither good nor bad. */
  isNeutral?: boolean;
}

export function Change({ change, unit, isNeutral }: ChangeProps): VNode {
  if (change === null) return <span class="absent">{NO_VALUE}</span>;
  const text = formatted(change, unit, { isChange: true });
  const direction = text.startsWith('+') ? 'rise' : text.startsWith('−') ? 'fall' : 'flat';
  return <span class={`change ${direction} ${isNeutral ? 'neutral' : ''}`}>{text}</span>;
}

export function difference(
  now: number | null | undefined,
  before: number | null | undefined,
): number | null {
  return now == null || before == null ? null : now - before;
}
