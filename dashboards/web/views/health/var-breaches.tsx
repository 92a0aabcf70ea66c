import type { VNode } from 'preact';
import { CATALOGUE } from '../../../../streams/measures/catalogue.ts';
import type { DatedReading } from '../../../../streams/messages/readings.ts';
import { Value } from '../../parts/value.tsx';
import { readingsOf, valueOf } from '../../state/latest-readings.ts';
import { useLive } from '../../state/subscription.ts';
import { isMeasured, NOT_MEASURED } from '../../state/universe.ts';
import { subjectColumn } from '../../tables/common-columns.tsx';
import { TablePanel } from '../../tables/table-panel.tsx';

/** By the value of `var_zone`. */
const ZONES = [
  { name: 'Green', tone: 'good' },
  { name: 'Yellow', tone: 'warning' },
  { name: 'Red', tone: 'critical' },
];

function zoneOf({ subject }: DatedReading): (typeof ZONES)[number] | undefined {
  return ZONES.at(valueOf('var_zone', subject) ?? ZONES.length);
}

/** The monitor's own backtest of each share's VaR. */
export function VarBreaches(): VNode {
  useLive(['var_breaches', 'var_zone']);
  const { label, meaning } = CATALOGUE.var_breaches;
  return (
    <TablePanel<DatedReading>
      area="breaches"
      title={label}
      meaning={meaning}
      rows={readingsOf('var_breaches')}
      keyOf={({ subject }) => subject}
      order="-breaches"
      whyEmpty={isMeasured('var_breaches') ? 'No VaR has been tested yet.' : NOT_MEASURED}
      columns={[
        subjectColumn('Instrument', ({ subject }) => subject),
        {
          id: 'breaches',
          label: 'Breaches',
          unit: 'days',
          widthPx: 90,
          cell: ({ value }) => value,
          draw: (reading) => <Value {...reading} />,
        },
        {
          id: 'zone',
          label: 'Basel zone',
          widthPx: 90,
          cell: (reading) => zoneOf(reading)?.name,
          draw(reading) {
            const zone = zoneOf(reading);
            return zone && <span class={`badge ${zone.tone}`}>{zone.name}</span>;
          },
        },
      ]}
    />
  );
}
