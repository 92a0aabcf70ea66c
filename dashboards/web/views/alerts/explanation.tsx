import type { VNode } from 'preact';
import type { Alert, QuoteBehind } from '../../../../streams/messages/alerts.ts';
import { formatted, unitOf } from '../../format/readings.ts';
import { timeText } from '../../format/times.ts';
import { type Fact, Facts } from '../../parts/facts.tsx';
import { Change } from '../../parts/value.tsx';
import { nameOf } from '../../state/universe.ts';

/** What moved the reading, which firms drove it, and the quotes behind it. */
export function Explanation({ alert }: { alert: Alert }): VNode {
  const { move, largestParts, quotes, dataAgeSeconds } = alert.explanation;
  const unit = unitOf(alert.measure);
  const change = (amount: number): VNode => <Change change={amount} unit={unit} isNeutral />;
  return (
    <div class="explanation">
      {move && (
        <Facts
          title={`Since the close of ${timeText(move.since, 'date')}`}
          facts={[
            ['Reading', `${formatted(move.from, unit)} to ${formatted(move.to, unit)}`],
            ['From the market', change(move.market)],
            ['From firms joining or leaving', change(move.membership)],
            ['From new balance sheets', change(move.balanceSheet)],
          ]}
        />
      )}
      <Facts
        title="Who drove it"
        facts={
          move?.contributors.map(({ firm, ...causes }) => [nameOf(firm), change(causes.change)]) ??
          []
        }
      />
      {!move && (
        <Facts
          title="Its largest parts"
          facts={largestParts.map(({ firm, value }) => [nameOf(firm), formatted(value, unit)])}
        />
      )}
      <Facts title="Quotes behind it" facts={quotes.map(quoteFact)} />
      <Facts
        title="Levels and data"
        facts={[
          ['Fires at', formatted(alert.threshold, alert.unit)],
          ['Clears at', formatted(alert.clearLevel, alert.unit)],
          [
            'Age of the oldest quote',
            dataAgeSeconds !== null && formatted(dataAgeSeconds, 'seconds'),
          ],
        ]}
      />
    </div>
  );
}

function quoteFact({ instrument, kind, value, before, ageSeconds }: QuoteBehind): Fact {
  const levels = [before, value].flatMap((level) =>
    level === null ? [] : formatted(level, unitOf(kind)),
  );
  return [
    `${instrument} ${kind}`,
    levels.join(' to '),
    `${nameOf(instrument)}, ${formatted(ageSeconds, 'seconds')} old`,
  ];
}
