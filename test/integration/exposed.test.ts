import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { get } from 'node:https';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder, tailwatch } from '../support/cli.ts';
import { connectSocket, eventually, startMonitor } from '../support/monitor.ts';
import { simulatedPrices, writePrices } from '../support/prices.ts';

const SECRET = '0123456789abcdef-desk';
const rows = simulatedPrices(41);

function serveWith(server, folder = scratchFolder()) {
  writePrices(folder, rows.slice(0, 40));
  const config = join(folder, 'tailwatch.yaml');
  const universe = { dataset: 'prices.csv', measures: ['volatility'] };
  writeFileSync(config, JSON.stringify({ universe, server }));
  return ['serve', '--config', config, '--data-dir', join(folder, 'data')];
}

it.each([
  [{ host: '0.0.0.0' }, 'needs tokens'],
  [{ tls: { cert: 'prices.csv', key: 'prices.csv' } }, 'Give a PEM certificate'],
  [{ trustProxy: ['10.0.0.0/33'] }, 'line 1: server.trustProxy.0'],
])('will not start with %j', async (server, cause) => {
  const { code, stderr } = await tailwatch(serveWith(server));
  expect([code, stderr]).toEqual([2, expect.stringContaining(cause)]);
});

it('serves REST and the WebSocket over TLS, behind tokens', async () => {
  const folder = scratchFolder();
  const selfSigned =
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -subj /CN=test ' +
    '-addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out cert.pem';
  execFileSync('openssl', selfSigned.split(' '), { cwd: folder, stdio: 'ignore' });
  const { url, output } = await startMonitor(
    serveWith({ tls: { cert: 'cert.pem', key: 'key.pem' } }, folder),
    { env: { TAILWATCH_TOKENS: `desk:read:${SECRET}`, TAILWATCH_LOG_LEVEL: 'trace' } },
  );
  const ca = readFileSync(join(folder, 'cert.pem'));
  const headers = { authorization: `Bearer ${SECRET}` };
  const ask = async (options) =>
    (await once(get(`${url}/api/v1/universes`, { ca, ...options }), 'response'))[0].resume();
  expect((await ask({})).statusCode).toBe(401);
  const answer = await ask({ headers });
  expect(answer.statusCode).toBe(200);
  expect(answer.headers['strict-transport-security']).toContain('max-age');
  const client = await connectSocket(`${url.replace('http', 'ws')}/ws`, { ca, headers });
  client.send({ type: 'subscribe' });
  await eventually(() => client.ofType('heartbeat').length);
  expect(output.stdout + output.stderr).not.toContain(SECRET);
});
