import type { VNode } from 'preact';
import { CATALOGUE } from '../../../../streams/measures/catalogue.ts';
import type { OpenAlert } from '../../../../streams/messages/alert-book.ts';
import { spelledOut } from '../../../glossary.ts';
import { formatted } from '../../format/readings.ts';
import { momentText } from '../../format/times.ts';
import { stateOf } from '../../parts/alert-state.tsx';
import { Panel } from '../../parts/panel.tsx';
import { SeverityMark } from '../../parts/severity.tsx';
import { openAlerts } from '../../state/alerts.ts';
import { linkTo } from '../../state/route.ts';
import { nameOf } from '../../state/universe.ts';

const MOST_LISTED = 30;

export function OpenAlerts(): VNode | null {
  const alerts = openAlerts();
  if (alerts.length === 0) return null;
  return (
    <Panel
      area="alerts"
      title="Open alerts"
      tools={<span class="count">{alerts.length}</span>}
      sheet={() => [
        ['Time', 'Severity', 'Rule', 'Subject', 'State', 'Summary'],
        ...alerts.map((alert) => {
          const { time, severity, rule, subject, summary } = alert;
          return [time, severity, rule, subject, stateOf(alert, alert), summary];
        }),
      ]}
    >
      <ul class="alert-list">
        {alerts.slice(0, MOST_LISTED).map((alert) => (
          <Entry key={alert.id} alert={alert} />
        ))}
        {alerts.length > MOST_LISTED && (
          <li>
            <a href={linkTo('alerts', { show: 'open' })}>All {alerts.length} open alerts</a>
          </li>
        )}
      </ul>
    </Panel>
  );
}

function Entry({ alert }: { alert: OpenAlert }): VNode {
  const { id, time, severity, subject, measure, test, direction, threshold, unit, summary } = alert;
  const state = stateOf(alert, alert);
  const level = formatted(threshold, unit, { isShort: true });
  return (
    <li>
      <a
        href={linkTo('alerts', { alert: id, at: time })}
        title={`${summary} ${spelledOut(CATALOGUE[measure].label)}`}
      >
        <SeverityMark severity={severity} />
        <b>{nameOf(subject)}</b>
        <time>{momentText(alert)}</time>
        <span class="condition">
          {CATALOGUE[measure].label} {test === 'change' && 'change '}
          {direction === 'above' ? '≥' : '≤'} {level}
        </span>
        {state !== 'Open' && <span class="state">{state}</span>}
      </a>
    </li>
  );
}
