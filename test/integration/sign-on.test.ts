import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder, tailwatch } from '../support/cli.ts';
import { fileWith } from '../support/data-files.ts';
import { connectSocket, eventually, startMonitor } from '../support/monitor.ts';
import { PROXY_ADDRESS, startSignOnProxy } from '../support/sign-on-proxy.ts';

const SECRET = '0123456789abcdef-desk';
const env = { TAILWATCH_TOKENS: `desk:read+operate:${SECRET}` };
const bearer = { authorization: `Bearer ${SECRET}` };
const trustProxy = [PROXY_ADDRESS];
const signOn = { groups: { risk: ['read', 'operate'], audit: ['read'] } };
const PEOPLE = { zoe: ['Zoë Łęcka', 'staff, risk'], al: ['al', 'audit'], bo: ['bo', 'staff'] };
const as = (person, headers = {}) => ({ cookie: `person=${person}`, ...headers });
const silence = { measure: 'volatility', duration: '1h', by: 'someone else', reason: 'known' };

function serveWith(server) {
  const universe = { id: 'desk', market: 'MKT', firms: [{ id: 'A' }], measures: ['volatility'] };
  const config = fileWith(JSON.stringify({ universe, server }), 'tailwatch.yaml');
  return ['serve', '--config', config, '--data-dir', join(scratchFolder(), 'data')];
}

async function ask({ url }, path, headers, body, method = body ? 'POST' : 'GET') {
  const response = await fetch(`${url}/api/v1/${path}`, {
    method,
    headers: { ...headers, ...(body && { 'content-type': 'application/json' }) },
    body: JSON.stringify(body),
  });
  const cookie = response.headers.get('set-cookie')?.split(';')[0];
  return { status: response.status, body: await response.json(), cookie };
}

const socketTo = ({ url }, headers) =>
  connectSocket(`${url.replace('http', 'ws')}/ws`, { headers });

it('takes people from the proxy alone, beside tokens, and names them in the audit trail', async () => {
  const monitor = await startMonitor(serveWith({ trustProxy, signOn }), { env });
  const proxy = await startSignOnProxy(monitor.url, PEOPLE);
  expect((await ask(proxy, 'silences', as('zoe', { origin: proxy.url }), silence)).status).toBe(
    200,
  );
  expect((await ask(proxy, 'silences', bearer, silence)).status).toBe(200);
  const { entries } = (await ask(proxy, 'audit', as('al'))).body;
  const silences = entries.filter(({ action }) => action === 'start_silence');
  expect(silences.map(({ by, token }) => `${by}, ${token}`).sort()).toEqual([
    'Zoë Łęcka, null',
    'someone else, desk',
  ]);
  const client = await socketTo(proxy, as('al', { origin: proxy.url }));
  client.send({ type: 'subscribe' });
  await eventually(() => client.ofType('heartbeat').length);

  const claim = {
    'x-forwarded-user': 'zoe',
    'x-forwarded-groups': 'risk',
    'x-forwarded-for': PROXY_ADDRESS,
  };
  for (const [target, headers, status, words] of [
    [proxy, as('bo'), 403, 'bo is signed on, but in no group'],
    [proxy, as('zoe', { origin: 'https://other.example' }), 403, 'Origin'],
    [proxy, as('zoe', { 'sec-fetch-site': 'cross-site' }), 403, 'Another site'],
    [monitor, claim, 401, 'needs a valid token'],
  ]) {
    const refusal = { status, body: { message: expect.stringContaining(words) } };
    expect(await ask(target, 'readings', headers)).toMatchObject(refusal);
    expect(await ask(target, 'silences', headers, silence)).toMatchObject(refusal);
    await expect(socketTo(target, headers)).rejects.toThrow(String(status));
  }
  expect((await ask(proxy, 'silences', as('al'), silence)).body.message).toContain('operate');
  const linked = await fetch(proxy.url, { headers: as('zoe', { 'sec-fetch-site': 'cross-site' }) });
  expect(linked.status).toBe(200);
});

it('ignores a trusted proxy while sign-on is off, and keeps sessions over a restart', async () => {
  const command = serveWith({ trustProxy });
  const first = await startMonitor(command, { env });
  const proxy = await startSignOnProxy(first.url, PEOPLE);
  expect((await ask(proxy, 'readings', as('zoe'))).status).toBe(401);
  await expect(socketTo(proxy, as('zoe'))).rejects.toThrow('401');

  const signIn = async () => ({
    cookie: (await ask(first, 'session', {}, { token: SECRET })).cookie,
  });
  const [kept, ended] = [await signIn(), await signIn()];
  expect((await ask(first, 'readings', ended)).status).toBe(200);
  await ask(first, 'session', ended, undefined, 'DELETE');
  await first.stop('SIGKILL');
  const second = await startMonitor(command, { env });
  expect((await ask(second, 'readings', ended)).status).toBe(401);
  expect((await ask(second, 'readings', kept)).status).toBe(200);
});

it.each([
  [{ signOn }, 'server.signOn needs server.trustProxy'],
  [{ trustProxy, signOn: { groups: { risk: ['admin'] } } }, 'server.signOn.groups.risk'],
])('will not start with %j', async (server, cause) => {
  const { code, stderr } = await tailwatch(serveWith(server));
  expect([code, stderr]).toEqual([2, expect.stringContaining(cause)]);
});
