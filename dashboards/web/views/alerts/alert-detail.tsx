import type { VNode } from 'preact';
import type { Alert } from '../../../../streams/messages/alerts.ts';
import { momentText } from '../../format/times.ts';
import { AlertState } from '../../parts/alert-state.tsx';
import { Panel } from '../../parts/panel.tsx';
import { Problem } from '../../parts/problem.tsx';
import { SeverityBadge } from '../../parts/severity.tsx';
import { useAction } from '../../parts/use-action.ts';
import { openAlerts } from '../../state/alerts.ts';
import { controlReplay } from '../../state/replay.ts';
import { AlertActions } from './alert-actions.tsx';
import { Explanation } from './explanation.tsx';

export function AlertDetail({ alert }: { alert: Alert }): VNode {
  const open = openAlerts().find(({ episode }) => episode === alert.episode);
  const { run, problem } = useAction();
  return (
    <Panel
      title="Explanation"
      meaning={`${alert.rule}, ${momentText(alert)}${alert.simulated ? ', on simulated quotes' : ''}`}
      tools={
        <>
          <SeverityBadge severity={alert.severity} />
          <AlertState alert={alert} open={open} />
          {alert.replay && (
            <button onClick={() => run(() => controlReplay({ action: 'jump', date: alert.date }))}>
              Jump to that day
            </button>
          )}
        </>
      }
    >
      <div class="panel-body" tabIndex={0}>
        <Problem text={problem} />
        <p class="alert-summary">{alert.summary}</p>
        <AlertActions alert={alert} open={open} />
        <Explanation alert={alert} />
      </div>
    </Panel>
  );
}
