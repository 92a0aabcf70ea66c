import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder, tailwatch } from '../support/cli.ts';
import { fileWith } from '../support/data-files.ts';
import { connectSocket, startMonitor } from '../support/monitor.ts';

const SECRET = '0123456789abcdef-desk';
const env = { TAILWATCH_TOKENS: `desk:read+operate:${SECRET}` };
const trustProxy = ['127.0.0.1'];
const signOn = { groups: { risk: ['read', 'operate'], audit: ['read'] } };
const claim = { 'x-forwarded-user': 'zoe', 'x-forwarded-groups': 'risk' };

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

it('ignores a trusted proxy while sign-on is off, and keeps sessions over a restart', async () => {
  const command = serveWith({ trustProxy });
  const first = await startMonitor(command, { env });
  expect((await ask(first, 'readings', claim)).status).toBe(401);
  await expect(socketTo(first, claim)).rejects.toThrow('401');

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
