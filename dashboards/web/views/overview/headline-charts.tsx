import type { VNode } from 'preact';
import { CATALOGUE } from '../../../../streams/measures/catalogue.ts';
import { explained } from '../../../glossary.ts';
import { MeasureChart, type Trace } from '../../charts/measure-chart.tsx';
import { shortPercent } from '../../format/readings.ts';
import { Select } from '../../parts/choice.tsx';
import { hasValue } from '../../state/latest-readings.ts';
import { param, setParams } from '../../state/route.ts';
import { useLive } from '../../state/subscription.ts';
import { groupsBy, isMeasured, nameOf, SYSTEM, universe } from '../../state/universe.ts';

const SIDES = ['left', 'right'] as const;
const SLOW = { label: 'Past year', colour: 'series-2' };

interface Headline {
  id: string;
  label: string;
  meaning: string;
  traces: Trace[];
}

function headline(traces: Trace[], own: Partial<Headline> = {}): Headline[] {
  const drawn = traces.filter(({ measure, subject }) => hasValue(measure, subject));
  if (drawn.length === 0) return [];
  const { measure } = traces[traces.length - 1];
  const { label } = CATALOGUE[measure];
  return [{ id: measure, label, meaning: explained(measure), traces: drawn, ...own }];
}

/** Those that have something to draw, in order of weight. */
function headlines(): Headline[] {
  return [
    ...headline([{ measure: 'dip_unit', label: 'DIP' }]),
    ...headline([{ measure: 'dip_equity' }]),
    ...headline([{ measure: 'srisk' }], {
      meaning: `The capital that the firms would lack if the market fell by ${shortPercent(universe().settings.equity.marketFall)}.`,
    }),
    ...headline(
      [
        { measure: 'mes_dcc', label: 'Next day' },
        { measure: 'mes', ...SLOW },
      ],
      {
        meaning: 'Marginal expected shortfall: the firms’ loss on the market’s worst days.',
      },
    ),
    ...headline(
      [
        { measure: 'delta_covar_dcc', label: 'Next day' },
        { measure: 'delta_covar', ...SLOW },
      ],
      {
        meaning:
          'Added conditional value at risk: what a firm’s distress adds to the market’s risk.',
      },
    ),
    ...headline([{ measure: 'psd' }]),
    ...headline(
      groupsBy('sector').map((subject) => ({
        measure: 'dip',
        subject,
        label: nameOf(subject),
        shape: 'stacked',
      })),
      { label: 'DIP by sector' },
    ),
    ...headline([{ measure: 'symmetric_adjustment' }]),
    ...headline([{ measure: 'correlation' }]),
  ];
}

/** Two charts, each of which can be swapped for another. The tiles keep their readings coming. */
export function HeadlineCharts(): VNode {
  useLive((['dip', 'dip_unit'] as const).filter(isMeasured), [SYSTEM, ...groupsBy('sector')]);
  const offered = headlines();
  return (
    <>
      {SIDES.slice(0, offered.length).map((side, place) => {
        const chosen = offered.find(({ id }) => id === param(side)) ?? offered[place];
        return (
          <MeasureChart
            key={side}
            title={chosen.label}
            meaning={chosen.meaning}
            traces={chosen.traces}
            tools={
              <Select
                label={`Measure of the ${side} chart`}
                options={[{ id: '', label: 'Show…' }, ...offered]}
                chosen=""
                onChoose={(id) => setParams({ [side]: id })}
              />
            }
          />
        );
      })}
    </>
  );
}
