import type { VNode } from 'preact';
import { CATALOGUE, type MeasureName } from '../../../../streams/measures/catalogue.ts';
import type { ShockedReading } from '../../../../streams/messages/rest/what-if.ts';
import type { Firm } from '../../../../streams/messages/universe.ts';
import { wireUnit } from '../../format/readings.ts';
import { Amount, Change, difference } from '../../parts/value.tsx';
import { isMeasured, universe } from '../../state/universe.ts';
import type { Column } from '../../tables/columns.ts';
import { subjectColumn } from '../../tables/common-columns.tsx';
import { TablePanel } from '../../tables/table-panel.tsx';

type Find = (measure: MeasureName, firm: string) => ShockedReading | undefined;

export function FirmComparisons({ find, whyEmpty }: { find?: Find; whyEmpty: string }): VNode {
  const measures = (['dip', 'srisk'] as const).filter(isMeasured);
  return (
    <TablePanel<Firm>
      area="comparisons"
      title="By firm"
      meaning="The upper bar is the value now, and the lower one the shocked value."
      rows={find ? universe().firms : []}
      keyOf={({ id }) => id}
      order={`-${measures[0]}-shocked`}
      whyEmpty={whyEmpty}
      columns={[
        subjectColumn('Firm', ({ id }) => id),
        ...(find ? measures.flatMap((measure) => columnsOf(measure, find)) : []),
      ]}
    />
  );
}

function columnsOf(measure: MeasureName, find: Find): Column<Firm>[] {
  const { label, meaning, unit } = CATALOGUE[measure];
  const of = ({ id }: Firm): Partial<ShockedReading> => find(measure, id) ?? {};
  const like = Math.max(
    ...universe().firms.flatMap((firm) => [of(firm).live ?? 0, of(firm).shocked ?? 0]),
  );
  const change = (firm: Firm): number | null => difference(of(firm).shocked, of(firm).live);
  const width = (value: number | null | undefined): string =>
    `${(100 * Math.max(0, value ?? 0)) / (like || 1)}%`;
  const numeric = { meaning, unit: wireUnit(unit), widthPx: 100 };
  return [
    {
      ...numeric,
      id: `${measure}-live`,
      label: `${label} now`,
      cell: (firm) => of(firm).live,
      draw: (firm) => <Amount value={of(firm).live} unit={unit} like={like} />,
    },
    {
      ...numeric,
      id: `${measure}-shocked`,
      label: `${label} shocked`,
      cell: (firm) => of(firm).shocked,
      draw(firm) {
        const { shocked, status } = of(firm);
        if (shocked === null) return <span class="absent">{status?.replaceAll('_', ' ')}</span>;
        return <Amount value={shocked} unit={unit} like={like} />;
      },
    },
    {
      ...numeric,
      id: `${measure}-change`,
      label: 'Change',
      widthPx: 108,
      cell: change,
      draw: (firm) => <Change change={change(firm)} unit={unit} like={like} />,
    },
    {
      id: `${measure}-bars`,
      label,
      draw: (firm) => (
        <span class="bar-pair">
          <i style={{ width: width(of(firm).live) }} />
          <i style={{ width: width(of(firm).shocked) }} />
        </span>
      ),
    },
  ];
}
