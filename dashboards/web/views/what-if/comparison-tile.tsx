import type { VNode } from 'preact';
import { CATALOGUE, type MeasureName } from '../../../../streams/measures/catalogue.ts';
import type { Moment } from '../../../../streams/messages/readings.ts';
import type { ShockedReading } from '../../../../streams/messages/rest/what-if.ts';
import { reasonFor } from '../../format/readings.ts';
import { momentText } from '../../format/times.ts';
import { Amount, Change, difference } from '../../parts/value.tsx';
import { isMeasured, NOT_MEASURED } from '../../state/universe.ts';

interface Props {
  measure: MeasureName;
  comparison?: ShockedReading;
  moment?: Moment;
}

export function ComparisonTile({ measure, comparison, moment }: Props): VNode {
  const { label, meaning, unit } = CATALOGUE[measure];
  const { live, shocked, status = 'ok' } = comparison ?? {};
  return (
    <article class="tile comparison" aria-label={label}>
      <header>
        <h2 title={meaning}>
          {measure === 'symmetric_adjustment' ? 'Adjustment' : label}, shocked
        </h2>
      </header>
      <p class="tile-value">
        <data value={shocked ?? ''} data-shocked={measure}>
          <Amount value={shocked} unit={unit} />
        </data>
      </p>
      {shocked == null || !moment ? (
        <p class="tile-note">{isMeasured(measure) ? reasonFor(status) : NOT_MEASURED}</p>
      ) : (
        <>
          <p class="tile-line">
            <Change
              change={difference(shocked, live)}
              unit={unit}
              like={shocked}
              isNeutral={measure === 'symmetric_adjustment'}
            />
          </p>
          <p class="tile-line">
            <span>
              Unshocked{' '}
              <data value={live ?? ''} data-unshocked={measure}>
                <Amount value={live} unit={unit} />
              </data>
            </span>
            <time>{momentText(moment)}</time>
          </p>
        </>
      )}
    </article>
  );
}
