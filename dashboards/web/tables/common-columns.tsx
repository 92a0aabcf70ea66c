import { CATALOGUE, type MeasureName, type Unit } from '../../../streams/measures/catalogue.ts';
import { explained } from '../../glossary.ts';
import { wireUnit } from '../format/readings.ts';
import { dateTimeText } from '../format/times.ts';
import { SeverityMark } from '../parts/severity.tsx';
import { SubjectLink } from '../parts/subject-link.tsx';
import { Amount, Value } from '../parts/value.tsx';
import { openAlerts, worstOf } from '../state/alerts.ts';
import { valueOf } from '../state/latest-readings.ts';
import { nameOf, universe } from '../state/universe.ts';
import type { Column } from './columns.ts';

export function subjectColumn<Row>(label: string, subjectOf: (row: Row) => string): Column<Row> {
  return {
    id: 'name',
    label,
    cell: (row) => nameOf(subjectOf(row)),
    draw: (row) => <SubjectLink subject={subjectOf(row)} />,
  };
}

/** A firm's name, marked with its worst open alert. */
export function firmColumn(): Column<{ id: string }> {
  const alerts = openAlerts();
  return {
    id: 'name',
    label: 'Firm',
    cell: ({ id }) => nameOf(id),
    draw: ({ id }) => {
      const severity = worstOf(alerts.filter(({ subject }) => subject === id));
      return (
        <span class="marked">
          <SubjectLink subject={id} />
          {severity && <SeverityMark severity={severity} />}
        </span>
      );
    },
  };
}

/** Among the firms, so that a column's amounts can share one magnitude. */
export function largestOf(measure: MeasureName): number {
  return Math.max(...universe().firms.map(({ id }) => Math.abs(valueOf(measure, id) ?? 0)));
}

/** The live readings of rows that are subjects. */
export function measureColumn(measure: MeasureName): Column<{ id: string }> {
  const { label, unit } = CATALOGUE[measure];
  const largest = largestOf(measure);
  return {
    id: measure,
    label,
    meaning: explained(measure),
    unit: wireUnit(unit),
    widthPx: Math.max(unit === 'money' ? 92 : 76, 30 + 6 * label.length),
    cell: ({ id }) => valueOf(measure, id),
    draw: ({ id }) => <Value measure={measure} subject={id} like={largest} />,
  };
}

export function amountColumn<Row>(
  { like, ...heading }: Pick<Column<Row>, 'id' | 'label' | 'widthPx'> & { like?: number },
  unit: Unit,
  cell: (row: Row) => number | null | undefined,
): Column<Row> {
  const draw: Column<Row>['draw'] = (row) => <Amount value={cell(row)} unit={unit} like={like} />;
  return { widthPx: 92, ...heading, unit: wireUnit(unit), cell, draw };
}

/** Text that is cut off shows in full on hover. */
export function textColumn<Row>(
  label: string,
  cell: (row: Row) => string | undefined,
): Column<Row> {
  return {
    id: label.toLowerCase(),
    label,
    cell,
    draw: (row) => <span title={cell(row)}>{cell(row)}</span>,
  };
}

export function timeColumn<Row>(label: string, cell: (row: Row) => string): Column<Row> {
  const draw: Column<Row>['draw'] = (row) => (
    <time dateTime={cell(row)}>{dateTimeText(cell(row))}</time>
  );
  return { id: 'time', label, widthPx: 136, cell, draw };
}
