import type { VNode } from 'preact';
import { MeasureChart } from '../../charts/measure-chart.tsx';
import { Select } from '../../parts/choice.tsx';
import { Empty } from '../../parts/panel.tsx';
import { Tile } from '../../parts/tile.tsx';
import { chosenMeasure } from '../../state/measures.ts';
import { linkTo, param } from '../../state/route.ts';
import { firmOf, groupName, universe } from '../../state/universe.ts';
import { FirmModels } from './firm-models.tsx';
import { FirmReadings } from './firm-readings.tsx';

export function FirmPage(): VNode {
  const firm = firmOf(param('id') ?? '');
  if (!firm) return <Empty>This universe has no such firm.</Empty>;
  const { id: subject, name, sector, region } = firm;
  const measure = chosenMeasure('measure', 'firm', ['dip', 'srisk', 'mes']);
  return (
    <div class="view firm">
      <div class="view-heading" data-area="heading">
        <h2>{name}</h2>
        {subject !== name && <span class="badge">{subject}</span>}
        {[sector, region].map((group) => group && <span class="badge">{groupName(group)}</span>)}
        <Select
          label="Go to another firm"
          options={universe().firms.map(({ id, name }) => ({ id, label: name }))}
          chosen={subject}
          onChoose={(id) => location.assign(linkTo('firm', { id, measure: param('measure') }))}
        />
      </div>
      <div class="tiles" data-area="tiles">
        <Tile subject={subject} measure="price" isNeutral />
        <Tile subject={subject} measure="spread" />
        <Tile subject={subject} measure="pd" />
        <Tile subject={subject} measure="dip" watched="dip_unit" />
        <Tile subject={subject} measure="srisk" />
        <Tile subject={subject} measure="mes" />
      </div>
      <div class="chart-grid" data-area="charts">
        <MeasureChart traces={[{ measure: 'price', subject }]} />
        <MeasureChart traces={[{ measure: 'spread', subject, colour: 'series-2' }]} />
        <MeasureChart area="chosen" traces={[{ measure, subject, colour: 'series-3' }]} />
      </div>
      <FirmReadings subject={subject} charted={measure} />
      <FirmModels subject={subject} />
    </div>
  );
}
