import type { VNode } from 'preact';
import { CATALOGUE, type MeasureName } from '../../../streams/measures/catalogue.ts';
import type { DatedReading } from '../../../streams/messages/readings.ts';
import { acronymsIn, explained } from '../../glossary.ts';
import { counted, ordinal } from '../../../streams/text/figures.ts';
import { formatted, reasonFor, unitOf } from '../format/readings.ts';
import { momentText, timeText } from '../format/times.ts';
import { openAlerts, thresholdsOf, worstOf } from '../state/alerts.ts';
import { useFirmMoves } from '../state/firm-moves.ts';
import { useHistories } from '../state/history.ts';
import { hasValue, readingOf } from '../state/latest-readings.ts';
import { linkTo } from '../state/route.ts';
import type { Series } from '../state/series.ts';
import { useLive } from '../state/subscription.ts';
import { firmOf, isMeasured, NOT_MEASURED, SYSTEM } from '../state/universe.ts';
import { Gauge } from './gauge.tsx';
import { SeverityBadge, SeverityMark } from './severity.tsx';
import { SpreadLag } from './spread-lag.tsx';
import { Change, changeSinceClose, PriceChange, Value } from './value.tsx';

export interface TileProps {
  measure: MeasureName;
  subject?: string;
  label?: string;
  /** The measure that the rules watch, if that is another form of this one. */
  watched?: MeasureName;
  /** Its form over the past year, to show beside it. */
  slow?: MeasureName;
  /** Under the label. What its acronym stands for, if absent. */
  caption?: string;
  isNeutral?: boolean;
}

/** A headline reading: its change, its place in its own history, and its thresholds. */
export function Tile(props: TileProps): VNode {
  const { measure, subject = SYSTEM, watched = measure, slow, isNeutral } = props;
  const { label } = CATALOGUE[measure];
  useLive(slow && isMeasured(slow) ? [slow] : [], [subject]);
  const [past, watchedPast] = useHistories(
    [measure, watched].map((each) => ({ measure: each, subjects: [subject] })),
  );
  const reading = readingOf(measure, subject);
  const severity = worstOf(
    openAlerts().filter(
      (alert) => [watched, slow].includes(alert.measure) && alert.subject === subject,
    ),
  );
  return (
    <article class={`tile ${severity ?? ''}`} aria-label={label}>
      <header>
        <h2 title={explained(measure)}>
          <a href={linkTo('measures', { measure, subjects: subject })}>{props.label ?? label}</a>
        </h2>
        {severity && <SeverityBadge severity={severity} />}
      </header>
      <p class="tile-caption">{props.caption ?? acronymsIn(label).at(0)?.[1]}</p>
      <p class="tile-value">
        <Value measure={measure} subject={subject} />
        {watched !== measure && reading?.value != null && (
          <span class="tile-aside">
            <Value measure={watched} subject={subject} />
          </span>
        )}
        {slow && hasValue(slow, subject) && (
          <span class="tile-aside">
            <small>Past year</small> <Value measure={slow} subject={subject} />
          </span>
        )}
      </p>
      {reading?.value == null ? (
        <>
          <p class="tile-note">{whyAbsent(measure, reading)}</p>
          <LastKnown measure={measure} past={past.of(subject)} />
        </>
      ) : (
        <>
          <p class="tile-line">
            <span title="Since the close before">
              <DayChange reading={reading} past={past.of(subject)} isNeutral={isNeutral} />
            </span>
            <time>{momentText(reading)}</time>
          </p>
          <Standing reading={readingOf(watched, subject)} past={watchedPast.of(subject)} />
        </>
      )}
    </article>
  );
}

interface DayChangeProps extends Pick<TileProps, 'isNeutral'> {
  reading: DatedReading;
  past: Series;
}

/** A collapsing firm's falling reading is no good news, so it is never green. */
function DayChange({ reading, past, isNeutral }: DayChangeProps): VNode {
  const { measure, subject, value } = reading;
  const move = useFirmMoves(firmOf(subject) ? [subject] : []).at(0);
  if (move && measure === 'price') return <PriceChange change={move.priceChange} />;
  if (move?.spreadLag && CATALOGUE[measure].inputs.includes('spreads')) {
    return <SpreadLag lag={move.spreadLag} />;
  }
  const change = changeSinceClose(reading, past);
  const isFalseComfort = move?.isCollapsing && (change ?? 0) < 0;
  return (
    <Change
      change={change}
      unit={unitOf(measure)}
      like={value}
      isNeutral={isNeutral ?? isFalseComfort}
    />
  );
}

function whyAbsent(measure: MeasureName, reading?: DatedReading): string | undefined {
  if (!isMeasured(measure)) return NOT_MEASURED;
  return reading ? reasonFor(reading.status) : 'No reading yet.';
}

function LastKnown({ measure, past }: { measure: MeasureName; past: Series }): VNode | null {
  const last = past.values.findLastIndex((value) => value !== null);
  if (last < 0) return null;
  return (
    <p class="tile-note last-known">
      Last <b>{formatted(past.values[last], unitOf(measure))}</b> on{' '}
      <time>{timeText(past.timesMs[last], 'date')}</time>
    </p>
  );
}

function Standing({ reading, past }: { reading?: DatedReading; past: Series }): VNode | null {
  if (reading?.value == null) return null;
  const { measure, subject, value } = reading;
  const closes = past.numbers();
  const thresholds = thresholdsOf(measure, subject);
  const span: [number, number] = [Math.min(value, ...closes), Math.max(value, ...closes)];
  const nearest = thresholds.toSorted(
    (a, b) => Math.abs(a.value - value) - Math.abs(b.value - value),
  );
  return (
    <>
      <Gauge value={value} span={span} thresholds={thresholds} />
      <p class="tile-line">
        <span title={`Among ${counted(closes.length, 'close')}`}>{placeAmong(value, closes)}</span>
        <span class="tile-levels" title="Alert thresholds">
          {nearest
            .slice(0, 2)
            .sort((a, b) => a.value - b.value)
            .map((level, place) => (
              <span key={place}>
                <SeverityMark severity={level.severity} />
                {formatted(level.value, unitOf(measure), { isShort: true })}
              </span>
            ))}
        </span>
      </p>
    </>
  );
}

function placeAmong(value: number, closes: number[]): string {
  const below = closes.filter((close) => close < value).length;
  const above = closes.filter((close) => close > value).length;
  if (closes.length < 2) return 'No history yet';
  if (below + above === 0) return 'Unchanged';
  if (below === 0 || above === 0) return `${closes.length}-day ${below === 0 ? 'low' : 'high'}`;
  const percentile = Math.round((50 * (closes.length + below - above)) / closes.length);
  return `${ordinal(Math.min(99, Math.max(1, percentile)))} percentile`;
}
