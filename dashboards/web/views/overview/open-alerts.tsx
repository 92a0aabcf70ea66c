import type { VNode } from 'preact';
import { CATALOGUE } from '../../../../streams/catalogue/index.ts';
import type { Alert } from '../../../../streams/messages/alerts.ts';
import { formatted } from '../../format/readings.ts';
import { momentText } from '../../format/times.ts';
import { Empty, Panel } from '../../parts/panel.tsx';
import { SeverityMark } from '../../parts/severity.tsx';
import { openAlerts } from '../../state/alerts.ts';
import { nameOf } from '../../state/universe.ts';

export function OpenAlerts(): VNode {
  const alerts = openAlerts().toSorted(
    (a, b) => a.severity.localeCompare(b.severity) || b.seq - a.seq,
  );
  return (
    <Panel area="alerts" title="Open alerts" tools={<span class="count">{alerts.length}</span>}>
      {alerts.length === 0 ? (
        <Empty>No rule is in breach.</Empty>
      ) : (
        <ul class="alert-list" tabIndex={0}>
          {alerts.map((alert) => (
            <OpenAlert key={alert.id} alert={alert} />
          ))}
        </ul>
      )}
    </Panel>
  );
}

function OpenAlert({ alert }: { alert: Alert }): VNode {
  const { label, unit } = CATALOGUE[alert.measure];
  return (
    <li>
      <SeverityMark severity={alert.severity} />
      <div>
        <b>
          {nameOf(alert.subject)} · {label} {formatted(alert.value, unit)}
        </b>
        <span>
          {alert.rule} · {momentText(alert)}
        </span>
      </div>
    </li>
  );
}
