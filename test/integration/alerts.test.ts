import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder, tailwatch } from '../support/cli.ts';
import { eventually, startMonitor } from '../support/monitor.ts';
import { simulatedPrices, writePrices } from '../support/prices.ts';

const rows = simulatedPrices(160);
const ALWAYS = '  - { name: always, measure: price, subjects: [A], above: 0.01 }\n';
const JUMPY = '  - { name: jumpy, measure: price, relativeChange: 1d, above: 0.01, clear: 0 }\n';
const signature = { by: 'night desk', reason: '=known, and "watched"' };

function setUp(rules) {
  const folder = scratchFolder();
  const path = join(folder, 'rules.yaml');
  writeFileSync(path, `rules:\n${rules}`);
  const common = ['--rules', path, '--measures', 'price', '--ticks-per-day', '2'];
  return { folder, path, replay: ['replay', writePrices(folder, rows), ...common] };
}

async function jump(monitor, date) {
  await monitor.post('/replay', { action: 'jump', date });
  await monitor.replayReaches((status) => status.state === 'paused' && status.date === date);
}

const history = async (monitor) => (await monitor.get('/alerts?limit=10000')).alerts;

it('ends a replay that is killed twice with the alerts of an undisturbed one', async () => {
  const { folder, replay } = setUp(ALWAYS + JUMPY);
  const undisturbed = startMonitor([...replay, '--speed', 'max']);
  const args = [...replay, '--data-dir', join(folder, 'data')];
  let monitor = await startMonitor([...args, '--paused']);
  await jump(monitor, rows[30][0]);
  const [open] = (await monitor.get('/alerts/open?rule=always')).alerts;
  const acknowledged = await monitor.post('/acknowledgements', { alert: open.id, ...signature });
  expect(acknowledged.status).toBe(200);
  const until = `${rows[120][0]}T00:00:00.000Z`;
  const { silence } = (await monitor.post('/silences', { subject: 'B', until, ...signature })).body;
  await monitor.post('/silences', { rule: 'always', duration: '999d', ...signature });
  await monitor.stop('SIGKILL');

  monitor = await startMonitor([...args, '--speed', '40']);
  await monitor.replayReaches(({ date }) => date >= rows[60][0]);
  await monitor.stop('SIGKILL');
  monitor = await startMonitor([...args, '--speed', 'max']);
  await Promise.all([monitor.replayDone(), (await undisturbed).replayDone()]);

  const alerts = await history(monitor);
  const essence = ({ run, silencedBy, ...alert }) => (void [run, silencedBy], alert);
  expect(alerts.length).toBeGreaterThan(100);
  expect(alerts.map(essence)).toEqual((await history(await undisturbed)).map(essence));
  const isCovered = ({ subject, date, time }) =>
    subject === 'B' && date > rows[30][0] && time < until;
  expect(alerts.filter(({ silencedBy }) => silencedBy === silence.id)).toEqual(
    alerts.filter(isCovered),
  );
  expect((await monitor.get('/alerts/open?rule=always')).alerts).toMatchObject([
    { id: open.id, acknowledgement: signature, silencedBy: expect.any(String) },
  ]);
  const { silences } = await monitor.get('/silences');
  expect(silences.map(({ state }) => state)).toEqual(['expired', 'active']);
  const csv = await (await fetch(`${monitor.url}/api/v1/audit?format=csv`)).text();
  expect(csv.trim().split('\n')).toHaveLength(5);
  expect(csv).toContain(`acknowledge,night desk,,"'=known, and ""watched""",${open.id}`);

  const ids = (list) => list.map(({ id }) => id);
  const page = await monitor.get(`/alerts?since=${alerts[4].cursor}&limit=3`);
  expect([ids(page.alerts), page.more]).toEqual([ids(alerts.slice(5, 8)), true]);
  expect(ids((await monitor.get('/alerts?newest=true&limit=2')).alerts)).toEqual(
    ids(alerts.slice(-2)),
  );
  await jump(monitor, rows[100][0]);
  await jump(monitor, rows[140][0]);
  expect(ids(await history(monitor))).toEqual(
    ids(alerts.filter(({ date }) => date <= rows[140][0])),
  );
});

it('judges windows from the first day, in a replay as in a backtest', async () => {
  const { path, replay } = setUp(
    '  - { name: high, measure: price, percentile: 30d, above: 0.8 }\n',
  );
  const from = rows[140][0];
  const monitor = await startMonitor([
    ...replay,
    '--from',
    from,
    '--ticks-per-day',
    '0',
    '--speed',
    'max',
  ]);
  const run = await tailwatch([
    'rules',
    'backtest',
    replay[1],
    '--rules',
    path,
    '--from',
    from,
    '--json',
  ]);
  // Of 30 closes, the 80th percentile lies a fifth of the way from the 24th lowest to the 25th.
  const isHigh = (day, column) => {
    const past = rows
      .slice(day - 30, day)
      .map((row) => row[column])
      .sort((a, b) => a - b);
    return rows[day][column] > past[23] + 0.2 * (past[24] - past[23]);
  };
  const expected = rows
    .slice(140)
    .flatMap(([date], offset) =>
      ['A', 'B', 'C']
        .filter((_, n) => isHigh(140 + offset, n + 2) && !(offset && isHigh(139 + offset, n + 2)))
        .map((subject) => `${date} ${subject}`),
    );
  expect(expected.length).toBeGreaterThan(0);
  const [{ episodes }] = JSON.parse(run.stdout).rules;
  expect(episodes.map(({ fired, subject }) => `${fired} ${subject}`)).toEqual(expected);
  await monitor.replayDone();
  const { alerts } = await monitor.get('/alerts?status=firing');
  expect(alerts.map(({ date, subject }) => `${date} ${subject}`)).toEqual(expected);
  expect((await monitor.get('/history?measure=price&subject=A')).series[0].points).toHaveLength(20);
});

it('reloads rules three ways, and keeps the old ones through a bad file', async () => {
  const { path, replay } = setUp(ALWAYS);
  const monitor = await startMonitor([...replay, '--paused']);
  const names = async () => (await monitor.get('/rules')).rules.map(({ name }) => name).join();
  await jump(monitor, rows[3][0]);

  writeFileSync(path, `rules:\n${ALWAYS}  - { name: bad, measure: price }\n`);
  const refusal = await monitor.post('/rules/reload', {});
  expect(refusal).toMatchObject({
    status: 400,
    body: { message: expect.stringMatching(/line 3/) },
  });
  expect(await monitor.get('/rules')).toMatchObject({
    error: expect.stringMatching(/lacks above/),
    rules: [{ name: 'always', firing: ['A'] }],
  });
  expect(await tailwatch(['rules', 'check', path])).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/rules.yaml, line 3: /),
  });

  writeFileSync(path, `rules:\n${ALWAYS}${JUMPY}`);
  await eventually(async () => (await names()) === 'always,jumpy');
  expect(await history(monitor)).toHaveLength(1);
  writeFileSync(path, `rules:\n${JUMPY}`);
  monitor.child.kill('SIGHUP');
  await eventually(async () => (await history(monitor)).at(-1).resolution === 'rule_removed');
  writeFileSync(path, `rules:\n${ALWAYS}`);
  expect((await monitor.post('/rules/reload', {})).status).toBe(200);
  expect(await names()).toBe('always');
  const { entries } = await monitor.get('/audit');
  expect(entries.map(({ details }) => details)).toEqual([
    'added always',
    'added jumpy',
    'removed always',
    'added always; removed jumpy',
  ]);
});

it('ends a live silence by the wall clock, with no tick, and refuses bad requests', async () => {
  const { folder } = setUp(ALWAYS);
  const config = join(folder, 'tailwatch.yaml');
  writeFileSync(config, 'rules: rules.yaml\nuniverse: { firms: [{ id: A }], measures: [price] }');
  const monitor = await startMonitor([
    'serve',
    '--config',
    config,
    '--data-dir',
    join(folder, 'data'),
  ]);
  await eventually(async () => (await monitor.get('/rules')).rules.length);
  const silence = (body) => monitor.post('/silences', { rule: 'always', ...signature, ...body });
  await silence({ duration: '1s' });
  const { id } = (await silence({ duration: '1h' })).body.silence;
  await eventually(async () => (await monitor.get('/silences')).silences[0].state === 'expired');
  const end = () => monitor.post(`/silences/${id}/end`, signature);
  expect((await end()).body.silence).toMatchObject({ state: 'ended', ended: signature });

  const answers = await Promise.all([
    end(),
    monitor.post('/acknowledgements', { alert: 'none', ...signature }),
    silence({}),
    silence({ until: '2001-01-01T00:00:00Z' }),
    silence({ duration: 'soon' }),
    silence({ duration: '1h', rule: 'allways' }),
    silence({ duration: '1h', rule: undefined }),
    silence({ duration: '1h', by: undefined }),
    silence({ duration: '1h', reason: ' ' }),
  ]);
  expect(answers.map(({ status }) => status)).toEqual([409, 404, ...Array(7).fill(400)]);
});
