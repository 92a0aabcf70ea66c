import type { PanelBuilder as Stat } from '@grafana/grafana-foundation-sdk/stat';
import type { PanelBuilder as Table } from '@grafana/grafana-foundation-sdk/table';
import type { PanelBuilder as TimeSeries } from '@grafana/grafana-foundation-sdk/timeseries';
import { CATALOGUE, type MeasureName } from '../../streams/measures/catalogue.ts';
import { ALERTS, DAYS, sourcesOf } from '../../streams/messages/influx.ts';
import { explained } from '../glossary.ts';
import { OF_RUN, type Query, SUBJECTS, type Subjects } from './influxql.ts';
import { chart, type Content, figure, table } from './panels.ts';
import { displayOf } from './units.ts';

/** Measures that share a panel must share a unit. */
function about(measures: MeasureName[], queries: Query[], title?: string): Content {
  const entries = measures.map((measure) => CATALOGUE[measure]);
  if (new Set(entries.map(({ unit }) => unit)).size > 1) {
    throw new Error(`${measures.join(' and ')} differ in unit, so cannot share a panel.`);
  }
  const { unit, caption } = displayOf(measures[0]);
  return {
    title: (title ?? entries.map(({ label }) => label).join(' and ')) + caption,
    description: measures
      .map((each) => `${CATALOGUE[each].label}. ${explained(each)}`)
      .join('\n\n'),
    unit,
    queries,
  };
}

const valueOf = (measure: MeasureName, field = '"value"'): string =>
  `${field}${displayOf(measure).scaling} AS "value"`;
const of = (subjects: Subjects): string => `${OF_RUN} AND ${SUBJECTS[subjects]}`;
const everyPhase = (measure: MeasureName): string =>
  `${sourcesOf([measure], 'close')}, ${sourcesOf([measure], 'intraday')}`;

/** A line for each measure and subject, through the closes. */
export function closes(measures: MeasureName[], subjects: Subjects, title?: string): TimeSeries {
  const queries = measures.map((measure) => ({
    query: `SELECT ${valueOf(measure)} FROM "${measure}" WHERE ${of(subjects)} AND $timeFilter GROUP BY "subject"`,
    alias: subjects === 'system' || subjects === 'firm' ? CATALOGUE[measure].label : '$tag_subject',
  }));
  return chart(about(measures, queries, title));
}

/** The closes and the nowcasts between them, as finely as the time range allows. */
export function throughTheDay(measure: MeasureName, subjects: Subjects): TimeSeries {
  const query =
    `SELECT ${valueOf(measure, 'last("value")')} FROM ${everyPhase(measure)} ` +
    `WHERE ${of(subjects)} AND $timeFilter GROUP BY time($__interval) fill(none)`;
  const { label } = CATALOGUE[measure];
  const title = `${label} through the day (a replay's ticks are simulated)`;
  return chart(about([measure], [{ query, alias: label }], title)).interval('1m');
}

/** The newest reading, whatever the time range. Asking for the status lets an absence be it. */
export function newest(measure: MeasureName, subjects: Subjects): Stat {
  const query =
    `SELECT ${valueOf(measure)}, "status" FROM ${everyPhase(measure)} ` +
    `WHERE ${of(subjects)} ORDER BY time DESC LIMIT 1`;
  return figure(about([measure], [{ query, alias: '$col' }]), '/^value$/');
}

/** The firms at the last close, whatever the time range. */
export function ranking(measure: MeasureName): Table {
  const query =
    `SELECT ${valueOf(measure)}, "status" FROM "${measure}" WHERE ${of('firms')} ` +
    'GROUP BY "subject" ORDER BY time DESC LIMIT 1';
  const title = `${CATALOGUE[measure].label} by firm at the last close`;
  return table(about([measure], [{ query }], title), 'value');
}

/** Names the universe too, and so says if it is simulated. */
export function lastClose(): Stat {
  const query = `SELECT "date" FROM "${DAYS}" WHERE ${OF_RUN} ORDER BY time DESC LIMIT 1`;
  const description = 'The last trading day that has closed.';
  return figure(
    { title: '$title', description, unit: 'string', queries: [{ query, alias: '$col' }] },
    '/^date$/',
  );
}

export function alertList(condition = ''): Table {
  const query =
    `SELECT "rule", "subject", "status", "severity", "value", "threshold" FROM "${ALERTS}" ` +
    `WHERE ${OF_RUN}${condition} AND $timeFilter ORDER BY time DESC LIMIT 200`;
  const description = 'The newest 200 in the time range. Shares and rates are plain fractions.';
  return table({ title: 'Alerts', description, unit: 'none', queries: [{ query }] }, 'Time');
}
