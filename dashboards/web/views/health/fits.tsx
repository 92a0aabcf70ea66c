import type { VNode } from 'preact';
import type { Fitted } from '../../../../streams/messages/rest/models.ts';
import { reasonFor } from '../../format/readings.ts';
import { timeText } from '../../format/times.ts';
import { cdsGarch, dcc, shareGarch } from '../../state/models.ts';
import { SYSTEM } from '../../state/universe.ts';
import type { Column } from '../../tables/columns.ts';
import { subjectColumn, textColumn } from '../../tables/common-columns.tsx';
import { TablePanel } from '../../tables/table-panel.tsx';
import { stateColumn } from './state-column.tsx';

type Row = Fitted & { model: string; instrument: string };

export function Fits(): VNode {
  const correlations = dcc().data;
  const all: Row[] = [
    ...(correlations ? [{ ...correlations, model: 'DCC', instrument: SYSTEM }] : []),
    ...(shareGarch().data?.instruments ?? []).map((fit) => ({ ...fit, model: 'Share GARCH' })),
    ...(cdsGarch().data?.instruments ?? []).map((fit) => ({ ...fit, model: 'CDS GARCH' })),
  ];
  const failed = all.filter(({ status }) => status !== 'ok');
  return (
    <TablePanel<Row>
      area="fits"
      title="Model fits"
      meaning={`${all.length - failed.length} of ${all.length} models stand on their latest fit. Any others come first.`}
      rows={[...failed, ...all.filter(({ status }) => status === 'ok')]}
      keyOf={({ model, instrument }) => `${model} ${instrument}`}
      whyEmpty="No model has been fitted yet."
      columns={[
        { ...subjectColumn<Row>('Subject', ({ instrument }) => instrument), widthPx: 160 },
        { ...textColumn<Row>('Model', ({ model }) => model), widthPx: 100 },
        stateColumn(({ status }) => status, 'Fitted'),
        textColumn('Cause', ({ failure, status }) => failure?.reason ?? reasonFor(status)),
        dateColumn('Failed', ({ failure }) => failure?.date),
        dateColumn('Last good', ({ fit }) => fit?.date),
      ]}
    />
  );
}

function dateColumn(label: string, cell: (row: Row) => string | undefined): Column<Row> {
  const draw = (row: Row): string | undefined => {
    const date = cell(row);
    return date && timeText(date, 'date');
  };
  return { ...textColumn(label, cell), widthPx: 100, draw };
}
