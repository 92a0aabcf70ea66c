import type { VNode } from 'preact';
import { MeasureChart } from '../../charts/measure-chart.tsx';
import { groupsBy, nameOf, SYSTEM } from '../../state/universe.ts';

export function DipByGroup(): VNode {
  const sectors = groupsBy('sector');
  const subjects = sectors.length > 0 ? sectors : [SYSTEM];
  return (
    <MeasureChart
      title="DIP by sector"
      meaning="Each sector’s part of the premium, stacked."
      traces={subjects.map((subject) => ({
        measure: 'dip',
        subject,
        label: nameOf(subject),
        shape: 'stacked',
      }))}
    />
  );
}
