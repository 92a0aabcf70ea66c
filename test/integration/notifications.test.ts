import { spawn } from 'node:child_process';
import { createHmac } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Value from 'typebox/value';
import { expect, it, onTestFinished } from 'vitest';
import { webhookSchema } from '../../streams/messages/webhook.ts';
import { startAlertmanager } from '../support/alertmanager.ts';
import { CLI, scratchFolder, tailwatch } from '../support/cli.ts';
import { eventually as within, startMonitor } from '../support/monitor.ts';
import { simulatedPrices, writePrices } from '../support/prices.ts';
import { startReceiver } from '../support/receiver.ts';

const eventually = (check) => within(check, 40_000);
const SECRET = 'a-secret-to-sign-with';
const env = { TAILWATCH_RECEIVER_DESK_SECRET: SECRET, TAILWATCH_RECEIVER_DEAD_SECRET: SECRET };
const rows = simulatedPrices(812);
const RULES = 'rules: [{ name: crash, measure: symmetric_adjustment, at: floor }]';

/** A folder with a rule that a halving of the market fires, and a rally resolves. */
function folderWith(receivers, days = rows.slice(0, 800)) {
  const folder = scratchFolder();
  writePrices(folder, days);
  writeFileSync(join(folder, 'rules.yaml'), RULES);
  const calendar = { timeZone: 'UTC', open: '09:00', close: '17:00' };
  const universe = {
    dataset: 'prices.csv',
    backfillDays: 0,
    calendar,
    measures: ['symmetric_adjustment'],
  };
  const config = join(folder, 'tailwatch.yaml');
  writeFileSync(config, JSON.stringify({ universe, rules: 'rules.yaml', receivers }));
  return {
    folder,
    config,
    serve: ['serve', '--config', config, '--data-dir', join(folder, 'data')],
  };
}

/** Makes the rule's alert with this number: odd ones fire, and even ones resolve. */
async function raise(monitor, seq) {
  const price = rows[799][1] * (seq % 2 ? 0.5 : 1.3);
  const minute = `${rows[800][0]}T10:${String(seq).padStart(2, '0')}`;
  const client = await monitor.connect(`?since=${seq - 1}`);
  // A later tick confirms the first, which alone would be held as a spike.
  await monitor.post(
    '/ticks',
    ['00', '30'].map((second) => ({ instrument: 'MKT', time: `${minute}:${second}Z`, price })),
  );
  await eventually(() => client.messages.length);
  client.socket.close();
}

it('shows an alert in a real Alertmanager, keeps it while it fires, and clears it', async () => {
  const { url, active } = await startAlertmanager();
  const timing = { groupWaitSeconds: 0, resendSeconds: 1, heartbeatSeconds: 1 };
  const { serve, config } = folderWith([
    { name: 'prometheus', type: 'alertmanager', url, ...timing },
  ]);
  expect(await tailwatch(['alerts', 'test', 'prometheus', '--config', config])).toMatchObject({
    code: 0,
  });
  expect((await active('tailwatch-test')).labels).toMatchObject({ test: 'true' });
  const monitor = await startMonitor(serve);
  await raise(monitor, 1);
  const shown = await eventually(() => active('crash'));
  expect(shown.labels).toMatchObject({
    subject: 'system',
    severity: 'warning',
    measure: 'symmetric_adjustment',
  });
  expect(shown.generatorURL).toContain(monitor.url);

  await eventually(() => Date.now() > Date.parse(shown.endsAt));
  const kept = await active('crash');
  expect(kept).toMatchObject({ fingerprint: shown.fingerprint, startsAt: shown.startsAt });

  await raise(monitor, 2);
  await eventually(async () => !(await active('crash')));
  expect(Date.now(), 'resolved, and not merely expired').toBeLessThan(Date.parse(kept.endsAt));

  expect(await active('TailwatchHeartbeat')).toBeDefined();
  await monitor.stop('SIGKILL');
  await eventually(async () => !(await active('TailwatchHeartbeat')));
});

it('brings everything, in order, to a webhook that hangs, fails and recovers', async () => {
  const script = ['hang', 500, [429, { 'retry-after': '3' }], 200, 'hang'];
  const desk = await startReceiver((_, index) => script[index] ?? 200);
  const [dead, slack] = [await startReceiver(() => 'hang'), await startReceiver()];
  const { serve } = folderWith([
    { name: 'dead', type: 'webhook', url: `${dead.url}/private-path`, timeoutSeconds: 300 },
    { name: 'desk', type: 'webhook', url: desk.url, timeoutSeconds: 1, groupWaitSeconds: 0 },
    { name: 'chat', type: 'slack', url: slack.url, groupWaitSeconds: 0 },
  ]);
  const monitor = await startMonitor(serve, { env });
  await raise(monitor, 1);
  await eventually(() => desk.requests.length && slack.requests.length);
  for (const seq of [2, 3, 4]) await raise(monitor, seq);
  await eventually(() => desk.requests.length >= script.length);
  await monitor.stop('SIGKILL');
  const restarted = await startMonitor(serve, { env });
  await raise(restarted, 5);
  await eventually(() => desk.alerts().at(-1).seq === 5);

  const keyOf = ({ headers }) => headers['idempotency-key'];
  const firsts = [...new Map(desk.taken().map((request) => [keyOf(request), request])).values()];
  expect(firsts.flatMap(({ body }) => body.alerts.map(({ seq }) => seq))).toEqual([1, 2, 3, 4, 5]);
  const keys = desk.requests.map(keyOf);
  expect(keys.slice(0, 6)).toEqual([keys[0], keys[0], keys[0], keys[0], keys[4], keys[4]]);
  expect(desk.requests[3].at - desk.requests[2].at).toBeGreaterThan(2_990);
  for (const { headers, raw } of desk.requests) {
    const signed = `${headers['webhook-id']}.${headers['webhook-timestamp']}.${raw}`;
    const digest = createHmac('sha256', SECRET).update(signed).digest('base64');
    expect(headers['webhook-signature']).toBe(`v1,${digest}`);
  }
  expect(slack.requests[0].body.blocks[0].text.text).toContain('Firing, warning: crash');
  expect(monitor.output.stderr).toContain('desk did not take a notification: it answered 500');
  expect(monitor.output.stderr).not.toMatch(/private-path|a-secret/);
  expect(await restarted.stop()).toBe(0);
});

it('says why a receiver is failing, alerts the others until it recovers, and tells that once', async () => {
  let isGone = true;
  const dead = await startReceiver(({ url }) => (isGone ? [410, {}, `No hook at ${url}`] : 200));
  const desk = await startReceiver();
  const timing = { groupWaitSeconds: 0, resendSeconds: 0.2, alertAfterSeconds: 0.5 };
  const { serve } = folderWith([
    { name: 'dead', type: 'webhook', url: `${dead.url}/private-path`, ...timing },
    { name: 'desk', type: 'webhook', url: desk.url, ...timing },
  ]);
  let monitor = await startMonitor(serve, { env });
  const states = (...expected) =>
    eventually(async () => {
      const { receivers } = await monitor.get('/receivers');
      expect(receivers.map(({ state }) => state)).toEqual(expected);
      return receivers;
    });
  const metrics = async () => (await fetch(`${monitor.url}/metrics`)).text();
  await states('untried', 'untried');
  await raise(monitor, 1);
  const [failing] = await states('failing', 'ok');
  expect(failing.lastFailure.cause).toBe('it answered 410 (No hook at [hidden])');
  expect(await metrics()).toMatch(/requests_total{.*"dead",outcome="failed"} [1-9]/);
  expect(await metrics()).toMatch(/failing_seconds{.*"dead"} \d+\.\d/);
  expect(monitor.output.stderr).not.toContain('private-path');

  const told = () => desk.alerts().filter(({ rule }) => rule === 'receiver-failing');
  const alert = await eventually(() => told()[0]);
  expect(alert).toMatchObject({ data: true, summary: 'Receivers that keep failing: dead.' });
  const acknowledged = await monitor.post('/acknowledgements', {
    alert: alert.id,
    by: 'Ana',
    reason: 'Seen',
  });
  expect(acknowledged.status).toBeLessThan(300);

  // It stands through a close, a revision and a restart.
  const date = rows[800][0];
  async function revise(price) {
    await monitor.post('/ticks', {
      type: 'correction',
      date,
      quotes: [{ instrument: 'MKT', price }],
    });
    const before = revisions++;
    await eventually(async () => (await monitor.get('/readings')).moment.revision > before);
  }
  let revisions = 0;
  await monitor.post('/ticks', { type: 'close', date });
  await revise(rows[799][1] * 0.49);
  await monitor.stop();
  monitor = await startMonitor(serve, { env });
  await states('failing', 'ok');
  expect((await monitor.get('/readings?measure=failing_receivers')).readings).toMatchObject([
    { value: 1 },
  ]);

  isGone = false;
  await states('ok', 'ok');
  await eventually(() => told().length === 2);
  await revise(rows[799][1] * 0.48);
  const { alerts } = await monitor.get('/alerts?rule=receiver-failing');
  expect(alerts.map(({ id }) => id).sort()).toEqual(told().map(({ id }) => id));
  expect(told()[1]).toMatchObject({ episode: alert.episode, resolution: 'cleared' });
  expect(await metrics()).toMatch(/failing_seconds{.*"dead"} 0\n/);
});

it('alerts of a receiver before any quote, and clears when it leaves the configuration', async () => {
  const { url } = await startReceiver(() => 404);
  const folder = scratchFolder();
  const config = join(folder, 'tailwatch.yaml');
  function start(receivers) {
    const universe = {
      firms: [{ id: 'A' }],
      measures: ['price'],
      calendar: { timeZone: 'UTC', open: '09:00', close: '17:00' },
    };
    writeFileSync(config, JSON.stringify({ universe, receivers }));
    return startMonitor(['serve', '--config', config, '--data-dir', join(folder, 'data')]);
  }
  const alertsOf = async (monitor) => (await monitor.get('/alerts?rule=receiver-failing')).alerts;
  const startedAt = Date.now();
  const first = await start([{ name: 'switch', type: 'heartbeat', url, alertAfterSeconds: 0 }]);
  const { time } = await eventually(async () => (await alertsOf(first))[0]);
  expect(Date.parse(time)).toBeGreaterThan(startedAt);
  await first.stop();

  const second = await start([]);
  await eventually(async () =>
    (await alertsOf(second)).some(({ resolution }) => resolution === 'cleared'),
  );
  await eventually(async () => (await second.get('/receivers')).receivers.length === 0);
});

it('tests a receiver of each type with no monitor, and says what came back', async () => {
  const [good, gone] = [
    await startReceiver(() => [200, {}, 'ok']),
    await startReceiver(() => [404, {}, 'no_team']),
  ];
  const { config } = folderWith([
    { name: 'desk', type: 'webhook', url: good.url },
    { name: 'switch', type: 'heartbeat', url: good.url },
    { name: 'chat', type: 'slack', url: gone.url },
  ]);
  const test = (name) => tailwatch(['alerts', 'test', name, '--config', config], { env });
  expect(await test('desk')).toMatchObject({
    code: 0,
    stdout: 'desk took the test: it answered 200 (ok).\n',
  });
  expect(await test('switch')).toMatchObject({ code: 0 });
  expect(good.requests.map(({ body }) => Value.Check(webhookSchema, body) && body)).toMatchObject([
    { test: true, alerts: [{ summary: expect.stringContaining('This is a test') }] },
    { test: true, type: 'heartbeat' },
  ]);
  expect(await test('chat')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('404 (no_team)'),
  });
  expect(gone.requests[0].body.text).toMatch(/^\[Test\]/);
  expect(await test('dsk')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('one of: desk'),
  });
});

it('notifies from a replay only the receivers that are asked for by name', async () => {
  const [desk, dead] = [await startReceiver(), await startReceiver()];
  const crash = rows.map((row, day) => (day < 805 ? row : row.with(1, row[1] / 2)));
  const receivers = Object.entries({ desk, dead }).map(([name, { url }]) => {
    return { name, url, type: 'webhook', groupWaitSeconds: 0, heartbeatSeconds: 1 };
  });
  const { folder, config } = folderWith(receivers, crash);
  const args = ['replay', join(folder, 'prices.csv'), '--config', config, '--from', rows[800][0]];
  args.push('--speed', 'max', '--ticks-per-day', '0');
  const silent = await startMonitor(args, { env });
  await silent.replayDone();
  expect((await silent.get('/alerts')).alerts).not.toEqual([]);
  await silent.stop();
  expect(desk.requests).toEqual([]);

  await startMonitor([...args, '--notify', 'desk'], { env });
  expect(await eventually(() => desk.alerts()[0])).toMatchObject({ rule: 'crash', replay: true });
  expect(dead.requests).toEqual([]);
});

it('follows alerts in a terminal, across a restart of the monitor', async () => {
  const { serve } = folderWith([]);
  const monitor = await startMonitor(serve);
  await raise(monitor, 1);
  const unknown = await tailwatch(['alerts', '--url', monitor.url, '--since', '99']);
  expect(unknown).toMatchObject({ code: 2, stderr: expect.stringContaining('no cursor "99"') });
  const follower = spawn(process.execPath, [CLI, 'alerts', '--url', monitor.url, '--since', '0']);
  onTestFinished(() => follower.kill());
  let written = '';
  follower.stdout.on('data', (chunk) => (written += chunk));
  await eventually(() => written);
  await monitor.stop('SIGKILL');
  await raise(await startMonitor([...serve, '--port', new URL(monitor.url).port]), 2);
  await eventually(() => written.includes('RESOLVED'));
  expect(written.match(/WARNING|RESOLVED/g)).toEqual(['WARNING', 'RESOLVED']);
});
