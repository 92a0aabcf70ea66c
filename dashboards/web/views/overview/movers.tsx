import type { VNode } from 'preact';
import { CATALOGUE, type MeasureName } from '../../../../streams/measures/catalogue.ts';
import { wireUnit } from '../../format/readings.ts';
import { Select } from '../../parts/choice.tsx';
import { Change, changeSinceClose } from '../../parts/value.tsx';
import { useHistory } from '../../state/history.ts';
import { readingOf } from '../../state/latest-readings.ts';
import { chosenMeasure, measureOptions, measuresOf } from '../../state/measures.ts';
import { setParams } from '../../state/route.ts';
import { universe } from '../../state/universe.ts';
import { largestOf, measureColumn, subjectColumn } from '../../tables/common-columns.tsx';
import { TablePanel } from '../../tables/table-panel.tsx';

const MOST_MOVERS = 20;

interface Mover {
  id: string;
  change: number;
}

export function Movers(): VNode {
  const measure = chosenMeasure('movers', 'firm', ['dip', 'srisk', 'mes']);
  const { unit } = CATALOGUE[measure];
  const largest = largestOf(measure);
  return (
    <TablePanel<Mover>
      area="movers"
      title="Top movers"
      meaning="Since the close before."
      tools={
        <Select
          label="Measure of the movers"
          options={measureOptions(measuresOf('firm'))}
          chosen={measure}
          onChoose={(movers) => setParams({ movers })}
        />
      }
      rows={useMovers(measure)}
      keyOf={({ id }) => id}
      whyEmpty="Movers show once there is a close to compare with."
      columns={[
        subjectColumn('Firm', ({ id }) => id),
        { ...measureColumn(measure), label: 'Now', widthPx: 82 },
        {
          id: 'change',
          label: 'Change',
          unit: wireUnit(unit),
          widthPx: 100,
          cell: ({ change }) => change,
          draw: ({ change }) => <Change change={change} unit={unit} like={largest} />,
        },
      ]}
    />
  );
}

function useMovers(measure: MeasureName): Mover[] {
  const past = useHistory({ measure, limit: 3 });
  return universe()
    .firms.flatMap(({ id }) => {
      const change = changeSinceClose(readingOf(measure, id), past.of(id));
      return change === null ? [] : { id, change };
    })
    .sort((a, b) => Math.abs(b.change) - Math.abs(a.change))
    .slice(0, MOST_MOVERS);
}
