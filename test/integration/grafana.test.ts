import { readdirSync, readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { demoDataset } from '../../services/data/demo/demo-dataset.ts';
import { MEASURE_NAMES } from '../../streams/measures/catalogue.ts';
import { ownInflux } from '../support/influx.ts';
import { eventually, startMonitor } from '../support/monitor.ts';

const built = readdirSync('dist/grafana').map((file) =>
  readFileSync(`dist/grafana/${file}`, 'utf8'),
);
const dashboards = built.map((text) => JSON.parse(text));
const [datasource] = parse(
  readFileSync('infra/grafana/datasources/influxdb.yaml', 'utf8'),
).datasources;

let influx, monitor;
const rowsOf = (query) => influx.rows(query, { db: datasource.jsonData.dbName });

/** A few days from the depth of the demo's crisis, with the measures that the dashboards name. */
beforeAll(async () => {
  influx = await ownInflux();
  await influx.start();
  const { dataset } = demoDataset();
  const last = dataset.dates.indexOf(dataset.universe.crises.at(-1).to);
  const range = ['--from', dataset.dates[last - 3], '--to', dataset.dates[last]];
  const measures = MEASURE_NAMES.filter((name) => built.join().includes(`\\"${name}\\"`));
  monitor = await startMonitor(
    ['demo', ...range, '--speed', 'max', '--measures', measures.join(), '--influx', influx.url],
    { keep: true },
  );
  await monitor.replayDone();
  const sampled = (field) => rowsOf(`SELECT ${field} FROM intraday.health`);
  await eventually(async () => (await sampled('ticks_total')).length >= 2);
  await eventually(async () => (await sampled('tick_to_alert_seconds')).length >= 1);
});
afterAll(async () => {
  await monitor?.stop('SIGKILL');
  await influx.remove();
});

const cellOf = (row) => Object.entries(row).find(([key]) => key !== 'time' && key !== 'key')[1];

/** Fills a query in as Grafana does on opening: its own time range, each variable's first value. */
async function opened({ time, templating }) {
  const instant = (text) => (text.startsWith('now') ? text.replace('now', 'now() ') : `'${text}'`);
  const values = new Map([
    ['timeFilter', `time >= ${instant(time.from)} AND time <= ${instant(time.to)}`],
    ['__interval', time.from.startsWith('now') ? '5s' : '12h'],
  ]);
  const fill = (query) =>
    query.replace(/\$(\w+)/g, (_, name) => values.get(name) ?? expect.fail(name));
  for (const { name, query } of templating.list) {
    const options = (await rowsOf(fill(query))).map(cellOf).sort();
    expect(options, query).not.toEqual([]);
    values.set(name, options[0]);
  }
  return { values, rows: (query) => rowsOf(fill(query)) };
}

const named = (name) => dashboards.find(({ uid }) => uid === `tailwatch-${name}`);

describe.each(['overview', 'firm', 'solvency', 'health'])('the %s dashboard', (name) => {
  const dashboard = named(name);

  it('finds a value for every query of every panel, as it opens', async () => {
    const { rows } = await opened(dashboard);
    expect(dashboard.panels.length).toBeGreaterThan(5);
    const panels = dashboard.panels.flatMap((each) => each.panels ?? each);
    for (const { targets, datasource: source } of panels) {
      expect(source.uid).toBe(datasource.uid);
      for (const { query } of targets) {
        const cells = (await rows(query)).map((row) => ('value' in row ? row.value : cellOf(row)));
        expect
          .soft(
            cells.filter((cell) => cell !== null),
            query,
          )
          .not.toEqual([]);
      }
    }
  });
});

it.each(['overview', 'firm', 'solvency'])('marks alerts on the %s dashboard', async (name) => {
  const { rows } = await opened(named(name));
  const [{ target }] = named(name).annotations.list;
  const [mark] = await rows(target.query);
  expect(mark[target.textColumn]).toMatch(/\d.* \(simulated\)$/);
});

it("shows REST's readings in the catalogue's units, and knows the run's span", async () => {
  const { values, rows } = await opened(named('firm'));
  const { from, to, run } = await monitor.get('/replay');
  expect(Object.fromEntries(values)).toMatchObject({
    universe: 'demo',
    run,
    money: 'USD million',
    title: expect.stringContaining('(simulated)'),
  });
  expect(values.get('start')).toBeLessThan(Date.parse(from));
  expect(values.get('end')).toBeGreaterThan(Date.parse(to) + 86_400_000);
  for (const [title, measure, unit, scale] of [
    ['CDS spread', 'spread', 'suffix: bp', 10_000],
    ['PD', 'pd', 'percentunit', 1],
  ]) {
    const panel = named('firm').panels.find((each) => each.title === title);
    const { readings } = await monitor.get(
      `/readings?measure=${measure}&subject=${values.get('firm')}`,
    );
    expect(panel.fieldConfig.defaults.unit).toBe(unit);
    expect((await rows(panel.targets[0].query))[0].value).toBe(readings[0].value * scale);
  }
});
