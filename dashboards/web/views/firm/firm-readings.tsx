import type { VNode } from 'preact';
import { CATALOGUE, type MeasureName } from '../../../../streams/measures/catalogue.ts';
import { explained } from '../../../glossary.ts';
import { measuresOf } from '../../state/measures.ts';
import { setParams } from '../../state/route.ts';
import { useLive } from '../../state/subscription.ts';
import { READING_COLUMNS, type ReadingKey } from '../../tables/reading-columns.tsx';
import { TablePanel } from '../../tables/table-panel.tsx';

export function FirmReadings({
  subject,
  charted,
}: {
  subject: string;
  charted: MeasureName;
}): VNode {
  const measures = measuresOf('firm');
  useLive(measures, [subject]);
  return (
    <TablePanel<ReadingKey>
      area="readings"
      title="Every measure"
      meaning="Pick one to chart it."
      rows={measures.map((measure) => ({ measure, subject }))}
      keyOf={({ measure }) => measure}
      selected={charted}
      onSelect={({ measure }) => setParams({ measure })}
      whyEmpty="No measure is switched on for firms."
      columns={[
        {
          id: 'measure',
          label: 'Measure',
          cell: ({ measure }) => CATALOGUE[measure].label,
          draw: ({ measure }) => (
            <button class="link" title={explained(measure)}>
              {CATALOGUE[measure].label}
            </button>
          ),
        },
        ...READING_COLUMNS,
      ]}
    />
  );
}
