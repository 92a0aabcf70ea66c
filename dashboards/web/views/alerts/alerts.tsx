import type { VNode } from 'preact';
import type { AlertsResponse } from '../../../../streams/messages/rest/alerts.ts';
import { get } from '../../api/client.ts';
import { MeasureChart } from '../../charts/measure-chart.tsx';
import { windowAround } from '../../charts/window.ts';
import { Empty, Panel } from '../../parts/panel.tsx';
import { useResource } from '../../state/resource.ts';
import { param } from '../../state/route.ts';
import { nameOf } from '../../state/universe.ts';
import { AlertDetail } from './alert-detail.tsx';
import { AlertTable, useListedAlerts } from './alert-table.tsx';
import { RulesAndSilences } from './rules-and-silences.tsx';

export function Alerts(): VNode {
  const { alerts, problem } = useListedAlerts();
  const id = param('alert');
  const listed = id ? alerts.find((alert) => alert.id === id) : alerts.at(0);
  // A link may lead to an alert that is too old for the list, or that the filters leave out.
  const fetched = useResource(
    async () => (id && !listed ? (await get<AlertsResponse>('alerts', { id })).alerts : []),
    `${id ?? ''} ${String(!listed)}`,
  );
  const chosen = listed ?? fetched.data?.find((alert) => alert.id === id);
  const timeMs = chosen ? Date.parse(chosen.time) : NaN;
  return (
    <div class="view alerts">
      <AlertTable alerts={alerts} chosen={chosen?.id} whyEmpty={problem ?? 'No alert matches.'} />
      {chosen ? (
        <div class="stack" data-area="detail">
          <AlertDetail key={chosen.id} alert={chosen} />
          <MeasureChart
            meaning="The closes around the alert, whose moment the upright line marks."
            traces={[
              { measure: chosen.measure, subject: chosen.subject, label: nameOf(chosen.subject) },
            ]}
            window={windowAround(timeMs)}
            focusMs={timeMs}
          />
        </div>
      ) : (
        <Panel area="detail" title="Explanation">
          <Empty>
            {id
              ? `This run has no such alert${param('at') ? `. It is dated ${param('at') ?? ''}` : ''}.`
              : 'An alert’s causes show here.'}
          </Empty>
        </Panel>
      )}
      <RulesAndSilences />
    </div>
  );
}
