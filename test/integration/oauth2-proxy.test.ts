import { randomUUID } from 'node:crypto';
import { Agent, fetch } from 'undici';
import { expect, it, onTestFinished } from 'vitest';
import { connectSocket, eventually } from '../support/monitor.ts';
import { startBehindOauth2Proxy } from '../support/oauth2-proxy.ts';

const SECRET = '0123456789abcdef-desk';
const bearer = { authorization: `Bearer ${SECRET}` };
const PEOPLE = {
  zoe: { email: 'zoë.łęcka@example.com', groups: ['staff', 'risk-desk'] },
  al: { email: 'al@example.com', groups: ['auditors'] },
  bo: { email: 'bo@example.com', groups: ['staff'] },
  cy: { email: 'cy@example.com' },
  di: {
    email: 'di@example.com',
    groups: [...Array.from({ length: 199 }, () => randomUUID()), 'auditors'],
  },
};
const FORGED = {
  'x-forwarded-user': 'boss',
  'x-forwarded-email': 'boss@example.com',
  'x-forwarded-groups': 'risk-desk',
  'x-forwarded-for': '127.0.0.1',
};
const silence = { measure: 'volatility', duration: '1h', by: 'someone else', reason: 'known' };

async function start() {
  const env = { TAILWATCH_TOKENS: `desk:read+operate:${SECRET}` };
  // A name that is not loopback's, so that Host and Origin must match `publicUrl`.
  const { monitor, ...proxy } = await startBehindOauth2Proxy(PEOPLE, { host: 'risk.test', env });
  // On loopback, yet not the address in `trustProxy`.
  const connection = { localAddress: '127.0.0.2' };
  const dispatcher = new Agent(connection);
  onTestFinished(() => dispatcher.destroy());
  const ask = (path, options) => fetch(monitor.url + path, { dispatcher, ...options });
  return { proxy, direct: { url: monitor.url, connection, ask } };
}

async function call({ ask }, path, headers, body = undefined) {
  const response = await ask(`/api/v1/${path}`, {
    method: body ? 'POST' : 'GET',
    headers: {
      ...headers,
      accept: 'application/json',
      ...(body && { 'content-type': 'application/json' }),
    },
    body: JSON.stringify(body),
  });
  return { status: response.status, body: await response.json() };
}

const socketTo = ({ url, connection }, headers) =>
  connectSocket(`${url.replace('http', 'ws')}/ws`, {
    ...connection,
    headers: { accept: 'application/json', ...headers },
  });

it("gives people their groups' scopes and a socket, and names them in the audit trail", async () => {
  const { proxy, direct } = await start();
  const [zoe, al] = [await proxy.signOn('zoe'), await proxy.signOn('al')];
  expect((await call(proxy, 'session', zoe)).body).toMatchObject({
    name: PEOPLE.zoe.email,
    scopes: ['read', 'operate'],
  });
  expect((await call(proxy, 'session', { ...al, ...FORGED })).body).toMatchObject({
    name: PEOPLE.al.email,
    scopes: ['read'],
  });
  expect(await call(proxy, 'silences', { ...al, ...FORGED }, silence)).toMatchObject({
    status: 403,
    body: { message: expect.stringContaining('needs the scope operate') },
  });

  for (const [target, headers] of [
    [proxy, { ...zoe, ...FORGED }],
    [proxy, { ...al, ...bearer }],
    [direct, bearer],
  ]) {
    expect((await call(target, 'silences', headers, silence)).status).toBe(200);
  }
  const { entries } = (await call(proxy, 'audit', al)).body;
  const silences = entries.filter(({ action }) => action === 'start_silence');
  expect(silences.map(({ by, token }) => `${by}, ${token}`).sort()).toEqual([
    'someone else, desk',
    'someone else, desk',
    `${PEOPLE.zoe.email}, null`,
  ]);

  const client = await socketTo(proxy, al);
  client.send({ type: 'subscribe' });
  await eventually(() => client.ofType('heartbeat').length);

  // Many groups make large headers, as they come again in the proxy's cookies.
  const di = await proxy.signOn('di');
  expect((await call(proxy, 'session', di)).body.scopes).toEqual(['read']);

  // The way back from the provider, like any link, is another site's doing.
  const linked = { cookie: zoe.cookie, 'sec-fetch-site': 'cross-site' };
  expect((await proxy.ask('/', { headers: linked })).status).toBe(200);
});

it('refuses outsiders, forged headers and other sites', async () => {
  const { proxy, direct } = await start();
  const [zoe, bo, cy] = await Promise.all(['zoe', 'bo', 'cy'].map(proxy.signOn));
  const saying = (words) => ({ message: expect.stringContaining(words) });
  for (const [target, headers, status, body] of [
    [proxy, bo, 403, saying('bo@example.com is signed on, but in no group')],
    [proxy, { ...bo, ...FORGED }, 403, saying('bo@example.com is signed on, but in no group')],
    [proxy, { ...cy, ...FORGED }, 403, saying('cy@example.com is signed on, but in no group')],
    [proxy, { ...zoe, origin: 'https://other.example' }, 403, saying('Origin')],
    [proxy, { ...zoe, 'sec-fetch-site': 'cross-site' }, 403, saying('Another site')],
    [proxy, FORGED, 401, {}],
    [proxy, bearer, 401, {}],
    [direct, FORGED, 401, saying('needs a valid token')],
  ]) {
    expect(await call(target, 'readings', headers)).toMatchObject({ status, body });
    expect(await call(target, 'silences', headers, silence)).toMatchObject({ status, body });
    await expect(socketTo(target, headers)).rejects.toThrow(String(status));
  }
});
