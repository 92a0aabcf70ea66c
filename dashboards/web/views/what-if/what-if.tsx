import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { WhatIfResponse } from '../../../../streams/messages/rest/what-if.ts';
import { post } from '../../api/client.ts';
import { Empty } from '../../parts/panel.tsx';
import { hasReadings } from '../../state/latest-readings.ts';
import { useResource } from '../../state/resource.ts';
import { closeTrigger } from '../../state/triggers.ts';
import { SYSTEM } from '../../state/universe.ts';
import { ComparisonTile } from './comparison-tile.tsx';
import { FirmComparisons } from './firm-comparisons.tsx';
import { ShockForm } from './shock-form.tsx';
import { linkedShock } from './shock.ts';

/** Each answer holds the engine up for a moment, so it is not asked for at every tick. */
const REFRESH_MS = 10_000;
const HEADLINES = ['dip', 'psd', 'srisk', 'symmetric_adjustment'] as const;

export function WhatIf(): VNode {
  return hasReadings.value ? <Comparisons /> : <Empty>There are no readings to shock yet.</Empty>;
}

function Comparisons(): VNode {
  const shock = linkedShock();
  const { data, problem } = useResource(
    () => post<WhatIfResponse>('what-if', shock),
    JSON.stringify(shock),
    closeTrigger,
    REFRESH_MS,
  );
  const answer = problem ? undefined : data;
  const comparisons = useMemo(
    () => new Map(answer?.readings.map((each) => [`${each.measure} ${each.subject}`, each])),
    [answer],
  );
  return (
    <div class="view what-if">
      <ShockForm shock={shock} />
      <div class="tiles">
        {HEADLINES.map((measure) => (
          <ComparisonTile
            key={measure}
            measure={measure}
            comparison={comparisons.get(`${measure} ${SYSTEM}`)}
            moment={answer?.moment}
          />
        ))}
      </div>
      <FirmComparisons
        find={answer && ((measure, id) => comparisons.get(`${measure} ${id}`))}
        whyEmpty={problem ?? 'Working it out…'}
      />
    </div>
  );
}
