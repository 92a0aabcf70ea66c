import type { VNode } from 'preact';
import { MeasureChart } from '../../charts/measure-chart.tsx';
import { shortPercent } from '../../format/readings.ts';
import { Select } from '../../parts/choice.tsx';
import { SwitchedOff } from '../../parts/switched-off.tsx';
import { Tile } from '../../parts/tile.tsx';
import { readingsOf } from '../../state/latest-readings.ts';
import { param, setParams } from '../../state/route.ts';
import { useLive } from '../../state/subscription.ts';
import { isMeasured, nameOf, SYSTEM, universe } from '../../state/universe.ts';
import { Holdings } from './holdings.tsx';
import { PartsChart } from './parts-chart.tsx';
import { Vine } from './vine.tsx';

const MEASURES = ['lc_var', 'market_var', 'liquidity_var', 'credit_var', 'realised_loss'] as const;

export function Portfolio(): VNode {
  useLive(['market_var']);
  if (!isMeasured('market_var')) {
    return (
      <SwitchedOff title="The adjusted VaR" measures={MEASURES}>
        It shows what shareholdings could lose when prices, liquidity and credit worsen together,
        against the losses that followed. It is costly.
      </SwitchedOff>
    );
  }
  const { simulated, settings } = universe();
  const { horizonDays, confidence } = settings.adjustedVar;
  const subjects = readingsOf('market_var').map((reading) => reading.subject);
  const subject =
    param('holding') ?? (subjects.includes(SYSTEM) ? SYSTEM : (subjects.at(0) ?? SYSTEM));
  const label = (id: string): string => (id === SYSTEM ? 'Portfolio' : nameOf(id));
  return (
    <div class="view portfolio">
      <div class="view-heading" data-area="heading">
        <h2>{label(subject)}</h2>
        <span class="badge">{horizonDays} trading days</span>
        <span class="badge">{shortPercent(confidence)} confidence</span>
        {simulated && <span class="badge">Simulated bids and asks</span>}
        <Select
          label="Holding"
          options={subjects.map((id) => ({ id, label: label(id) }))}
          chosen={subject}
          onChoose={(holding) => setParams({ holding })}
        />
      </div>
      <div class="tiles" data-area="tiles">
        <Tile subject={subject} measure="lc_var" label={`${horizonDays}-day adjusted VaR`} />
        <Tile subject={subject} measure="market_var" />
        <Tile subject={subject} measure="liquidity_var" />
        <Tile subject={subject} measure="credit_var" />
        <Tile subject={subject} measure="realised_loss" label={`Loss over ${horizonDays} days`} />
      </div>
      <PartsChart subject={subject} />
      <Vine subject={subject} />
      <MeasureChart
        title="Liquidity and credit"
        meaning="The two smaller parts, on a scale of their own."
        traces={[
          { measure: 'liquidity_var', subject, label: 'Liquidity', colour: 'series-2' },
          { measure: 'credit_var', subject, label: 'Credit', colour: 'series-3' },
        ]}
      />
      <Holdings firms={subjects.filter((id) => id !== SYSTEM)} chosen={subject} />
    </div>
  );
}
