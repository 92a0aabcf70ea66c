import type { VNode } from 'preact';
import { Segments } from '../../parts/choice.tsx';
import { param, setParams } from '../../state/route.ts';
import { Contagion } from './contagion.tsx';
import { Correlations } from './correlations.tsx';
import { Tails } from './tails.tsx';

const LENSES = [
  { id: '', label: 'Correlation', Content: Correlations },
  { id: 'tails', label: 'Tails', Content: Tails },
  { id: 'contagion', label: 'Contagion', Content: Contagion },
];

export function Dependence(): VNode {
  const { id, Content } = LENSES.find((lens) => lens.id === param('lens')) ?? LENSES[0];
  return (
    <div class="view dependence">
      <div class="view-heading" data-area="heading">
        <Segments
          label="Kind of dependence"
          options={LENSES}
          chosen={id}
          onChoose={(lens) => setParams({ lens })}
        />
      </div>
      <Content />
    </div>
  );
}
