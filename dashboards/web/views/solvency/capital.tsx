import type { VNode } from 'preact';
import { CATALOGUE, type MeasureName } from '../../../../streams/measures/catalogue.ts';
import type { Capital, ClassCapital } from '../../../../streams/messages/rest/models.ts';
import { formatted, reasonFor } from '../../format/readings.ts';
import { model } from '../../state/models.ts';
import { useLive } from '../../state/subscription.ts';
import { tickTrigger } from '../../state/triggers.ts';
import { isMeasured, NOT_MEASURED, sentenceCase, SYSTEM } from '../../state/universe.ts';
import { amountColumn, textColumn } from '../../tables/common-columns.tsx';
import { READING_COLUMNS, type ReadingKey } from '../../tables/reading-columns.tsx';
import { TablePanel } from '../../tables/table-panel.tsx';

const SHOCKS: MeasureName[] = [
  'equity_shock_type_1',
  'equity_shock_type_2',
  'equity_shock_infrastructure',
  'equity_shock_infrastructure_corporate',
];

const charge = model('equity_charge', ['equity_scr'], tickTrigger);

type Row = Partial<Pick<ClassCapital, 'value' | 'shock'>> & { name: string; loss: number };

export function CapitalByClass(): VNode {
  if (!isMeasured('equity_scr')) return <Shocks />;
  const { data, problem } = charge();
  const capital = data?.status === 'ok' ? data : undefined;
  const like = capital?.value;
  return (
    <TablePanel<Row>
      area="capital"
      title="Capital by equity class"
      meaning={
        capital &&
        `The standard formula’s charge on holdings of ${formatted(capital.value, 'money')}.`
      }
      rows={capital ? rowsOf(capital) : []}
      keyOf={({ name }) => name}
      whyEmpty={problem ?? reasonFor(data?.status ?? 'ok') ?? 'Loading…'}
      columns={[
        textColumn('Class', ({ name }) => name),
        amountColumn(
          { id: 'value', label: 'Value', widthPx: 80, like },
          'money',
          ({ value }) => value,
        ),
        amountColumn({ id: 'shock', label: 'Shock', widthPx: 70 }, 'percent', ({ shock }) => shock),
        amountColumn(
          { id: 'loss', label: 'Capital', widthPx: 86, like },
          'money',
          ({ loss }) => loss,
        ),
      ]}
    />
  );
}

function rowsOf({ classes, value, charge }: Capital): Row[] {
  const undiversified = classes.reduce((sum, { loss }) => sum + loss, 0);
  return [
    ...classes.map((line) => {
      const treatment = line.treatment === 'standard' ? '' : `, ${line.treatment}`;
      return { ...line, name: sentenceCase(line.class + treatment) };
    }),
    { name: 'Diversification', loss: charge - undiversified },
    { name: 'Equity charge', value, shock: value > 0 ? charge / value : undefined, loss: charge },
  ];
}

function Shocks(): VNode {
  useLive(SHOCKS, [SYSTEM]);
  return (
    <TablePanel<ReadingKey>
      area="capital"
      title="Shock by equity class"
      meaning="List your holdings in the setting solvency.holdings to see the capital that they need."
      rows={SHOCKS.filter(isMeasured).map((measure) => ({ measure, subject: SYSTEM }))}
      keyOf={({ measure }) => measure}
      whyEmpty={NOT_MEASURED}
      columns={[textColumn('Class', ({ measure }) => CATALOGUE[measure].label), ...READING_COLUMNS]}
    />
  );
}
