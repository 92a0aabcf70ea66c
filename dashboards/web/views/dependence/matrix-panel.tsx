import type { VNode } from 'preact';
import type { Unit } from '../../../../streams/measures/catalogue.ts';
import type { Firm } from '../../../../streams/messages/universe.ts';
import type { Cells } from '../../charts/heat-canvas.ts';
import { HeatMap } from '../../charts/heat-map.tsx';
import { Empty, Panel, type PanelHeading } from '../../parts/panel.tsx';
import { setParams } from '../../state/route.ts';
import { chosenPair } from './pairs.ts';

interface Props extends PanelHeading {
  firms: readonly Firm[];
  cells: Cells;
  unit: Unit;
  whyEmpty: string;
}

export function MatrixPanel({ firms, cells, unit, whyEmpty, ...heading }: Props): VNode {
  const ids = firms.map(({ id }) => id);
  const [first, second] = chosenPair(firms);
  return (
    <Panel
      {...heading}
      area="matrix"
      sheet={() => [['Firm', ...ids], ...cells.map((row, place) => [ids[place], ...row])]}
    >
      {firms.length < 2 ? (
        <Empty>{whyEmpty}</Empty>
      ) : (
        <HeatMap
          {...{ firms, cells, unit }}
          label={heading.title}
          chosen={[firms.indexOf(first), firms.indexOf(second)]}
          onChoose={([row, column]) => setParams({ row: ids[row], column: ids[column] })}
        />
      )}
    </Panel>
  );
}
