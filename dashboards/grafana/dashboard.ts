/* eslint-disable @typescript-eslint/no-deprecated -- Grafana 12 provisions the classic format. */
import type { Builder } from '@grafana/grafana-foundation-sdk/cog';
import { ALERTS, DAYS, RUNS } from '../../streams/messages/influx.ts';
import { DATASOURCE, OF_RUN, OF_UNIVERSE, target } from './influxql.ts';
import * as grafana from '@grafana/grafana-foundation-sdk/dashboard';

const TAG = 'tailwatch';
const DEMO_FIRST_DAY = '2025-01-01';
const DAY_MS = 86_400_000;

/** Sorted, so that `live` comes before any replay. Refreshed with the page, as runs come and go. */
export function variable(name: string, label: string, query: string): grafana.QueryVariableBuilder {
  return new grafana.QueryVariableBuilder(name)
    .label(label)
    .datasource(DATASOURCE)
    .query(query)
    .refresh(grafana.VariableRefresh.OnTimeRangeChanged)
    .sort(grafana.VariableSort.AlphabeticalAsc);
}

/** What all dashboards share: the choice of a universe and a run, and links to one another. */
export function dashboard(
  name: string,
  title: string,
  panels: Builder<grafana.Panel>[],
): grafana.DashboardBuilder {
  const tagValues = `SHOW TAG VALUES FROM "${RUNS}" WITH KEY =`;
  const others = new grafana.DashboardLinkBuilder('Tailwatch')
    .type(grafana.DashboardLinkType.Dashboards)
    .tags([TAG])
    .includeVars(true);
  const builder = new grafana.DashboardBuilder(`Tailwatch: ${title}`)
    .uid(`${TAG}-${name}`)
    .tags([TAG])
    .readonly()
    .timezone('utc')
    .refresh('10s')
    .tooltip(grafana.DashboardCursorSync.Crosshair)
    .withVariable(variable('universe', 'Universe', `${tagValues} "universe"`))
    .withVariable(variable('run', 'Run', `${tagValues} "run" WHERE ${OF_UNIVERSE}`))
    .link(others);
  for (const panel of numbered(panels, 1)) builder.withPanel(panel);
  return builder;
}

function numbered(panels: Builder<grafana.Panel>[], first: number): Builder<grafana.Panel>[] {
  return panels.map((panel, place) => ({ build: () => ({ ...panel.build(), id: first + place }) }));
}

/** Adds panels that show once their row is clicked. */
export function withFoldedRow(
  builder: grafana.DashboardBuilder,
  title: string,
  panels: Builder<grafana.Panel>[],
): void {
  const taken = (builder.build().panels ?? []).flatMap((each) => [
    each,
    ...('panels' in each ? each.panels : []),
  ]);
  const row = new grafana.RowBuilder(title).id(taken.length + 1).collapsed(true);
  for (const panel of numbered(panels, taken.length + 2)) row.withPanel(panel);
  builder.withRow(row);
}

/**
 * A dashboard in market time. It opens on a range from the demo's first day until now, which holds
 * the demo's fixed dates as well as a live run's. A link fits it to any other run.
 */
export function marketDashboard(
  name: string,
  title: string,
  panels: Builder<grafana.Panel>[],
  alertCondition = '',
): grafana.DashboardBuilder {
  const builder = dashboard(name, title, panels);
  const lookUps = {
    title: `SELECT "title" FROM "${RUNS}"`,
    money: `SELECT "money_unit" FROM "${RUNS}"`,
    start: `SELECT min("close_ms") - ${DAY_MS} FROM "${DAYS}"`,
    end: `SELECT max("close_ms") + ${DAY_MS} FROM "${DAYS}"`,
  };
  for (const [key, select] of Object.entries(lookUps)) {
    const lookUp = variable(key, key, `${select} WHERE ${OF_RUN}`).build();
    const hide = grafana.VariableHide.HideVariable;
    builder.withVariable({ build: () => ({ ...lookUp, hide, skipUrlSync: true }) });
  }
  const fit = new grafana.DashboardLinkBuilder('Fit the time range to the run')
    .type(grafana.DashboardLinkType.Link)
    .url(`/d/${TAG}-${name}?from=\${start}&to=\${end}`)
    .includeVars(true);
  return builder
    .time({ from: `${DEMO_FIRST_DAY}T00:00:00.000Z`, to: 'now' })
    .link(fit)
    .annotation(alertMarks(alertCondition));
}

function alertMarks(condition: string): grafana.AnnotationQueryBuilder {
  const query =
    `SELECT "text", "severity" FROM "${ALERTS}" WHERE ${OF_RUN} AND "status" = 'firing'` +
    `${condition} AND $timeFilter ORDER BY time DESC LIMIT 500`;
  return new grafana.AnnotationQueryBuilder()
    .name('Alerts')
    .datasource(DATASOURCE)
    .enable(true)
    .iconColor('red')
    .target(target({ query, fromAnnotations: true, textColumn: 'text', tagsColumn: 'severity' }));
}
