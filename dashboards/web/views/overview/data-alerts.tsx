import type { VNode } from 'preact';
import { SeverityMark } from '../../parts/severity.tsx';
import { openAlerts } from '../../state/alerts.ts';
import { linkTo } from '../../state/route.ts';

/** Says first of all if the figures below cannot be trusted: a line for each data rule that fires. */
export function DataAlerts(): VNode | null {
  const alerts = openAlerts().filter(({ data }) => data);
  if (alerts.length === 0) return null;
  const rules = [...new Set(alerts.map(({ rule }) => rule))];
  return (
    <section class="panel data-alerts" aria-label="Data alerts">
      <h2>The monitor may not be seeing the market</h2>
      <ul>
        {rules.map((rule) => {
          const [{ id, time, severity, summary }, ...others] = alerts.filter(
            (each) => each.rule === rule,
          );
          return (
            <li key={rule}>
              <SeverityMark severity={severity} />{' '}
              <a href={linkTo('alerts', { alert: id, at: time })}>{rule}</a> {summary}
              {others.length > 0 && ` And ${others.length} more.`}
            </li>
          );
        })}
      </ul>
    </section>
  );
}
