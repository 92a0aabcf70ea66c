import type { VNode } from 'preact';
import { CATALOGUE, type MeasureName } from '../../../../streams/measures/catalogue.ts';
import { MeasureChart } from '../../charts/measure-chart.tsx';
import { readingsOf } from '../../state/latest-readings.ts';
import { chosenMeasure } from '../../state/measures.ts';
import { param, setParams } from '../../state/route.ts';
import { useLive } from '../../state/subscription.ts';
import { nameOf, SYSTEM } from '../../state/universe.ts';
import { READING_COLUMNS, type ReadingKey } from '../../tables/reading-columns.tsx';
import { TablePanel } from '../../tables/table-panel.tsx';
import { MeasureList } from './measure-list.tsx';

const MOST_LINES = 8;

/** Charts any measure of the catalogue, for any of its subjects. It names none itself. */
export function Measures(): VNode {
  const measure = chosenMeasure('measure', undefined, ['dip']);
  useLive([measure]);
  const offered = readingsOf(measure).map(({ subject }) => subject);
  const usual = offered.includes(SYSTEM) || offered.length === 0 ? [SYSTEM] : offered.slice(0, 3);
  const charted = param('subjects')?.split(',').slice(0, MOST_LINES) ?? usual;
  return (
    <div class="view measures">
      <MeasureList chosen={measure} />
      <MeasureChart
        traces={charted.map((subject) => ({ measure, subject, label: nameOf(subject) }))}
      />
      <Subjects {...{ measure, offered, charted }} />
    </div>
  );
}

function Subjects(props: { measure: MeasureName; offered: string[]; charted: string[] }): VNode {
  const { measure, offered, charted } = props;
  const toggle = (subject: string): void => {
    const others = charted.filter((each) => each !== subject);
    const subjects = others.length < charted.length ? others : [...charted, subject];
    setParams({ subjects: subjects.slice(-MOST_LINES).join() });
  };
  return (
    <TablePanel<ReadingKey>
      area="subjects"
      title={`${CATALOGUE[measure].label} now`}
      meaning={`Chart up to ${MOST_LINES} at once.`}
      rows={offered.map((subject) => ({ measure, subject }))}
      keyOf={({ subject }) => subject}
      order="-value"
      whyEmpty="No readings yet."
      columns={[
        {
          id: 'subject',
          label: 'Subject',
          cell: ({ subject }) => nameOf(subject),
          draw: ({ subject }) => (
            <label class="tick-box">
              <input
                type="checkbox"
                checked={charted.includes(subject)}
                onChange={() => toggle(subject)}
              />
              {nameOf(subject)}
            </label>
          ),
        },
        ...READING_COLUMNS,
      ]}
    />
  );
}
