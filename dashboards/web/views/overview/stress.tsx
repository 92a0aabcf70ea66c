import type { VNode } from 'preact';
import { CATALOGUE } from '../../../../streams/measures/catalogue.ts';
import { MeasureChart } from '../../charts/measure-chart.tsx';
import { counted } from '../../../../streams/text/figures.ts';
import { reasonFor } from '../../format/readings.ts';
import { timeText } from '../../format/times.ts';
import { Meter } from '../../parts/meter.tsx';
import { SeverityBadge } from '../../parts/severity.tsx';
import { Change, changeSinceClose, difference, Value } from '../../parts/value.tsx';
import { openAlerts, openList, worstOf } from '../../state/alerts.ts';
import { type FirmMove, steepestFall } from '../../state/firm-moves.ts';
import { isOutOfDate } from '../../state/freshness.ts';
import { useHistory } from '../../state/history.ts';
import { hasValue, now, readingOf, valueOf } from '../../state/latest-readings.ts';
import { useLive } from '../../state/subscription.ts';
import { isMeasured, nameOf, SYSTEM } from '../../state/universe.ts';
import { RISE_CLOSES, verdict } from '../../../../streams/text/stress-verdict.ts';

/** With fewer days to rank against, the default rules raise no critical alert. */
const LONG_PAST_DAYS = 750;
const PARTS = [
  { measure: 'stress_firms', label: 'The firms' },
  { measure: 'stress_market', label: 'The market' },
  { measure: 'stress_relative', label: 'Firms against market' },
] as const;

/** How bad it is: a sentence, the stress index and its parts. */
export function Stress({ moves }: { moves: readonly FirmMove[] }): VNode {
  useLive([...PARTS.map(({ measure }) => measure), 'stress_days'], [SYSTEM]);
  const past = useHistory({ measure: 'stress_index', subjects: [SYSTEM] }).of(SYSTEM);
  const reading = readingOf('stress_index', SYSTEM);
  if (reading?.value == null) {
    return (
      <section class="panel stress" aria-label="Stress">
        <h2 class="verdict">{whyNoIndex()}</h2>
        <p class="stress-note">{allClear()}</p>
      </section>
    );
  }
  const severity = worstOf(openAlerts().filter(({ measure }) => measure === 'stress_index'));
  const worst = steepestFall(moves);
  const closes = past.values.filter((_, day) => past.timesMs[day] < Date.parse(reading.time));
  const sentence = verdict({
    index: reading.value,
    rise: difference(reading.value, closes.slice(-RISE_CLOSES).at(0)),
    firms: valueOf('stress_firms', SYSTEM),
    market: valueOf('stress_market', SYSTEM),
    worst: worst && { name: nameOf(worst.id), fall: -(worst.priceChange ?? 0) },
    asOf: isOutOfDate() ? timeText(reading.date, 'date') : undefined,
  });
  return (
    <section class={`panel stress ${severity ?? ''}`} aria-label="Stress">
      <h2 class="verdict">{sentence}</h2>
      <div class="stress-figures">
        <div title={CATALOGUE.stress_index.meaning}>
          <p class="stress-note">Stress index, 0 to 1</p>
          <p class="stress-value">
            <Value measure="stress_index" subject={SYSTEM} places={2} />
          </p>
          <p class="stress-change">
            <Change change={changeSinceClose(reading, past)} unit="number" places={2} isNeutral />
            <span class="stress-note">in a day</span>
            {severity && <SeverityBadge severity={severity} />}
          </p>
        </div>
        <Parts />
      </div>
      <p class="stress-note">
        {basis()} {reasonFor(reading.status)} {allClear()}
      </p>
    </section>
  );
}

function Parts(): VNode {
  return (
    <dl class="stress-parts">
      {PARTS.filter(({ measure }) => hasValue(measure)).map(({ measure, label }) => (
        <div key={measure} title={CATALOGUE[measure].meaning}>
          <dt>{label}</dt>
          <dd>
            <Value measure={measure} subject={SYSTEM} places={2} />
          </dd>
          <dd>
            <Meter share={valueOf(measure, SYSTEM)} />
          </dd>
        </div>
      ))}
    </dl>
  );
}

export function StressHistory(): VNode | null {
  return hasValue('stress_index') ? (
    <MeasureChart traces={[{ measure: 'stress_index' }]} span={[0, 1.05]} />
  ) : null;
}

function whyNoIndex(): string {
  if (!isMeasured('stress_index')) return 'The stress index is switched off, or has no prices.';
  const status = readingOf('stress_index', SYSTEM)?.status;
  if (!status) return 'There are no readings yet.';
  if (status === 'warming_up') return 'The stress index needs a year of share prices to start.';
  if (status === 'no_firms') return 'There is no stress index, as no firm has a recent price.';
  return `There is no stress index. ${reasonFor(status) ?? ''}`;
}

function basis(): string {
  const days = valueOf('stress_days', SYSTEM);
  if (days === null) return '';
  return days < LONG_PAST_DAYS
    ? `Ranked against only ${counted(days, 'trading day')}, so small moves rank high.`
    : `Swings and falls of prices, ranked against the last ${counted(days, 'trading day')}.`;
}

/** Stands in for the list of open alerts while that is empty. */
function allClear(): string | undefined {
  const { data, problem } = openList.value;
  if (!data || problem) return problem;
  if (data.alerts.length > 0 || !now()) return undefined;
  return isOutOfDate() ? 'The rules have no current data to judge.' : 'No rule is in breach.';
}
