import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Value from 'typebox/value';
import { expect, it } from 'vitest';
import { scratchFolder } from '../support/cli.ts';
import { eventually, startMonitor } from '../support/monitor.ts';
import { simulatedPrices, writePrices } from '../support/prices.ts';

const rows = simulatedPrices(282);
const [today, tomorrow] = rows.slice(280).map(([date]) => date);
const signature = { by: 'night desk', reason: 'known' };
const tick = (instrument, date, price) => ({ instrument, time: `${date}T16:00:00Z`, price });

function setUp() {
  const folder = scratchFolder();
  const prices = writePrices(folder, rows.slice(0, 280));
  const rules = [{ name: 'cheap', measure: 'price', subjects: 'firms', below: 5 }];
  writeFileSync(join(folder, 'rules.yaml'), JSON.stringify({ rules }));
  const universe = { dataset: 'prices.csv', backfillDays: 2, measures: ['price', 'mes'] };
  const config = join(folder, 'tailwatch.yaml');
  writeFileSync(config, JSON.stringify({ universe, rules: 'rules.yaml' }));
  return { prices, serve: ['serve', '--config', config, '--data-dir', join(folder, 'data')] };
}

it('shows a firm that joins in every view, and after a restart', async () => {
  const { serve } = setUp();
  let monitor = await startMonitor(serve);
  const client = await monitor.connect('?subject=NEW');
  client.send({ type: 'subscribe', readings: { subjects: ['NEW'] } });
  const firm = { id: 'NEW', name: 'New Bank', sector: 'bank' };
  await monitor.post('/ticks', [{ type: 'join', ...firm }, tick('NEW', today, 5.2)]);
  await monitor.post('/ticks', { type: 'close', date: today });
  await eventually(async () => (await monitor.get('/universe')).firms.length === 4);
  await monitor.post('/ticks', [tick('NEW', tomorrow, 4.9), { type: 'close', date: tomorrow }]);
  await eventually(() => client.ofType('alert').length && client.ofType('readings').length);
  expect(client.ofType('alert')[0].summary).toBe('Price of New Bank (NEW) is 4.9, at or below 5.');

  await monitor.stop('SIGKILL');
  monitor = await startMonitor(serve);
  expect((await monitor.get('/universe')).firms.at(-1)).toEqual(firm);
  const [ofFirm, isLast] = ['?measure=price&subject=NEW', ({ value }) => value === 4.9];
  await eventually(async () => (await monitor.get(`/readings${ofFirm}`)).readings.some(isLast));
  await eventually(async () =>
    (await monitor.get(`/history${ofFirm}`)).series[0].points.some(isLast),
  );
  expect((await monitor.get('/rules')).rules[0].firing).toEqual(['NEW']);
  const silence = { subject: 'NEW', duration: '1h', ...signature };
  expect((await monitor.post('/silences', silence)).status).toBe(200);
  expect((await monitor.post('/what-if', { defaults: ['NEW'] })).status).toBe(200);
});

it('answers each operation as its OpenAPI document says, with no key left undescribed', async () => {
  const { serve, prices } = setUp();
  const [live, replay] = await Promise.all([
    startMonitor(serve),
    startMonitor(['replay', prices, '--measures', 'price', '--paused']),
  ]);
  const { paths } = await live.get('/openapi.json');
  const operations = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({ path, method, ...operation })),
  );
  const untried = new Set(operations.map(({ operationId }) => operationId));
  expect(untried.size).toBe(operations.length);

  async function ask(operationId, { body = undefined, query = '', at = '', monitor = live } = {}) {
    const { path, method, responses } = operations.find((one) => one.operationId === operationId);
    const response = await fetch(monitor.url + path.replace(/\{.*\}/, at) + query, {
      method,
      headers: body ? { 'content-type': 'application/json' } : {},
      body: JSON.stringify(body),
    });
    const text = await response.text();
    expect(response.ok, `${operationId}: ${text}`).toBe(true);
    const type = response.headers.get('content-type').split(';')[0];
    const answer = type === 'application/json' ? JSON.parse(text) : text;
    const { schema } = responses[response.status].content[type];
    expect([...Value.Errors(schema, answer)], operationId).toEqual([]);
    expect(undescribed(schema, answer), operationId).toEqual([]);
    untried.delete(operationId);
    return answer;
  }

  const ticks = [tick('A', today, 4), tick('A', today, 4.1), {}, { type: 'close', date: today }];
  await ask('postTicks', { body: ticks });
  const [open] = await eventually(async () => {
    const { alerts } = await live.get('/alerts/open');
    return alerts.length > 0 && alerts;
  });
  await ask('postAcknowledgements', { body: { alert: open.id, ...signature } });
  const { silence } = await ask('postSilences', {
    body: { rule: 'cheap', duration: '1h', ...signature },
  });
  await ask('postSilencesEnd', { at: silence.id, body: signature });
  await eventually(async () => (await live.get('/history?measure=mes')).series.length);
  await ask('getHistory', { query: '?measure=mes' });
  await eventually(() => ask('getReport', { query: '?format=xlsx' }));
  await ask('getModels', { at: 'quotes' });
  await ask('getAudit');
  await ask('getAudit', { query: '?format=csv' });
  await ask('postWhatIf', { body: { market: -0.1 } });
  await ask('postSession', { body: { token: 'none is needed' } });
  await ask('postReplay', { body: { action: 'step' }, monitor: replay });
  await ask('getReplay', { monitor: replay });
  for (const operationId of untried) await ask(operationId);
  expect(paths['/api/v1/ticks'].post.security).toContainEqual({ token: ['ingest'] });
});

/** The keys of a value, at any depth, that the schema's lists of properties lack. */
function undescribed(schema, value) {
  if (typeof value !== 'object' || value === null) return [];
  if (schema.anyOf) return undescribed(schema.anyOf[0], value);
  if (schema.items) return value.flatMap((item) => undescribed(schema.items, item));
  return Object.entries(schema.properties ? value : {}).flatMap(([key, inner]) =>
    key in schema.properties ? undescribed(schema.properties[key], inner) : [key],
  );
}
