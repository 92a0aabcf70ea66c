import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { WebSocketServer } from 'ws';
import { readConfig } from '../../services/config/config.ts';
import { fetchDataset } from '../../services/data/datasets/fetch.ts';
import { checksumOf } from '../../services/data/datasets/published.ts';
import { HttpClient } from '../../services/platform/network/http-client.ts';
import { deploymentOf } from '../../services/monitor/deployment.ts';
import { ReceiverClient } from '../../services/roles/notifier/receiver-client.ts';
import { vendorSocket } from '../../services/roles/sources/connection/vendor-socket.ts';
import { openSources } from '../../services/roles/sources/open-source.ts';
import { selfSigned } from '../support/certificate.ts';
import { scratchFolder, tailwatch } from '../support/cli.ts';
import { onServices } from '../support/kafka.ts';
import { eventually, startMonitor } from '../support/monitor.ts';
import { startProxy } from '../support/proxy.ts';
import { startReceiver } from '../support/receiver.ts';
import { smallReplay } from '../support/undisturbed.ts';
import { serveVendor } from '../support/vendors/server.ts';

const never = new AbortController().signal;
const named = (url) => url.replace('127.0.0.1', 'far.test');

function configWith(content) {
  const path = join(scratchFolder(), 'tailwatch.yaml');
  writeFileSync(path, JSON.stringify(content));
  return path;
}

function heartbeatTo(url, proxy) {
  const config = readConfig(configWith({ proxy, receivers: [{ name: 'a', type: 'slack', url }] }));
  const [receiver] = deploymentOf(config, { notify: ['a'] }).receivers;
  return new ReceiverClient(receiver, { universe: 'us' }, never).sendHeartbeat();
}

/** It answers every request, and greets every WebSocket. */
async function secureServer(certificate) {
  const server = createServer(certificate, (_, response) => response.end('fine'));
  new WebSocketServer({ server }).on('connection', (socket) => socket.send('hello'));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return server.address().port;
}

it('forwards plain HTTP with no CONNECT, and logs in to the proxy', async () => {
  const proxy = await startProxy({ login: 'me:her/ring', allowsConnect: false });
  const { url, requests } = await startReceiver();
  expect(await heartbeatTo(`${url}/hook?a=1`, proxy.as('me:her%2Fring'))).toMatchObject({
    isTaken: true,
  });
  expect(proxy.seen).toEqual([`POST ${url}/hook?a=1`]);
  expect(requests[0].headers.host).toBe(new URL(url).host);
});

it("sends a running monitor's alerts through the proxy, and leaves InfluxDB direct", async () => {
  const [proxy, receiver, folder] = [await startProxy(), await startReceiver(), scratchFolder()];
  const { args, config } = smallReplay(folder, 3);
  const receivers = [{ name: 'desk', type: 'webhook', url: receiver.url }];
  const { flags } = onServices(folder, { ...config, receivers, proxy: proxy.origin });
  const env = {
    HTTP_PROXY: proxy.origin,
    TAILWATCH_RECEIVER_DESK_SECRET: 'a-secret-of-some-length',
  };
  const monitor = await startMonitor([...args, ...flags, '--speed', 'max', '--notify', 'desk'], {
    env,
  });
  await monitor.replayDone();
  await eventually(() => receiver.alerts().length > 0);
  expect(new Set(proxy.seen)).toEqual(new Set([`POST ${receiver.url}/`]));
});

it('tunnels TLS under HTTPS_PROXY, and checks the certificate at its end', async () => {
  const certificate = selfSigned('DNS:far.test');
  const [proxy, port] = [
    await startProxy({ login: 'me:herring' }),
    await secureServer(certificate),
  ];
  const receivers = [{ name: 'desk', type: 'slack', url: `https://far.test:${port}` }];
  const env = { https_proxy: proxy.as('me:herring'), NODE_EXTRA_CA_CERTS: certificate.path };
  const result = await tailwatch(
    ['alerts', 'test', 'desk', '--config', configWith({ receivers })],
    { env },
  );
  expect(result).toMatchObject({ code: 0, stdout: expect.stringContaining('200 (fine)') });
  expect(proxy.seen).toEqual([`CONNECT far.test:${port}`]);
  const untrusted = await heartbeatTo(receivers[0].url, proxy.as('me:herring'));
  expect(untrusted.text).toBe(`DEPTH_ZERO_SELF_SIGNED_CERT, through the proxy ${proxy.origin}`);
});

it('reaches vendors through a proxy that itself has TLS, by request and by stream', async () => {
  const [own, far] = [selfSigned('IP:127.0.0.1'), selfSigned('DNS:far.test')];
  const [proxy, port] = [await startProxy({ tls: own }), await secureServer(far)];
  const vendor = await serveVendor(() => ({ status: 403, body: 'from the vendor' }));
  const authorities = join(scratchFolder(), 'ca.pem');
  writeFileSync(authorities, Buffer.concat([own.cert, far.cert]));
  const sources = [{ type: 'alpaca', url: named(vendor.url), streamUrl: `wss://far.test:${port}` }];
  const universe = { market: 'SPY', firms: [{ id: 'AAA' }], sources };
  const config = configWith({ proxy: proxy.origin, universe });
  const keys = { TAILWATCH_SOURCE_ALPACA_KEY: 'key1', TAILWATCH_SOURCE_ALPACA_SECRET: 'key2' };
  const env = { ...keys, NODE_EXTRA_CA_CERTS: authorities };
  const { stdout } = await tailwatch(['sources', 'check', '--config', config], { env });
  expect(stdout).toContain(`403, through the proxy ${proxy.origin}`);
  expect(stdout).toContain('it is no JSON: hello');
  expect(vendor.requests[0].headers['apca-api-key-id']).toBe('key1');
  expect(proxy.seen).toContain(`CONNECT far.test:${port}`);
});

it('leaves loopback direct under the variables, and follows a download from there', async () => {
  const proxy = await startProxy();
  const body = 'the published file';
  const server = await serveVendor(({ path }) =>
    path === '/moved'
      ? { body }
      : { status: 302, headers: { location: `${named(server.url)}/moved` } },
  );
  vi.stubEnv('TAILWATCH_DATASETS', scratchFolder());
  vi.stubEnv('http_proxy', proxy.origin);
  onTestFinished(() => vi.unstubAllEnvs());
  const dataset = { id: 'sample', url: `${server.url}/a.xlsx`, bytes: body.length };
  await fetchDataset({ ...dataset, sha256: checksumOf(Buffer.from(body)) });
  expect(proxy.seen).toEqual([`GET ${named(server.url)}/moved`]);
});

it.each(['http', 'https'])(
  'names the proxy that fails on the way to %s, and no password',
  async (scheme) => {
    const proxy = await startProxy({ login: 'me:other' });
    const url = (await startReceiver()).url.replace('http', scheme);
    expect((await heartbeatTo(url, proxy.as('me:herring'))).text).toBe(
      `the proxy ${proxy.origin} answered 407. Check the user and password in the configuration's proxy`,
    );
    proxy.stop();
    const path = configWith({
      proxy: proxy.as('me:herring'),
      universe: { sources: [{ type: 'ecb', url }] },
    });
    const { universes, locate } = readConfig(path);
    const [source] = openSources(universes[0].sources, locate, { attempts: 1, timeoutMs: 5_000 });
    await expect(source.rates('EUR', '2024-01-01', never)).rejects.toThrow(
      `the proxy ${proxy.origin} cannot be reached: ECONNREFUSED`,
    );
  },
);

it('names the proxy that refuses a stream', async () => {
  const proxy = await startProxy({ allowsConnect: false });
  const client = new HttpClient(undefined, { HTTPS_PROXY: proxy.origin });
  await expect(vendorSocket(client, 'wss://far.test', 5_000, never).next()).rejects.toThrow(
    `the proxy ${proxy.origin} answered 403`,
  );
  expect(proxy.seen).toEqual(['CONNECT far.test:443']);
});

it.each([
  [{ proxy: 'me:herring@proxy:3128' }, /line 1: proxy must be false, or an http/],
  [
    { receivers: [{ name: 'a', type: 'email', url: 'http://me:herring@a' }] },
    /url must be an smtp/,
  ],
])('refuses %j without quoting it', (content, message) => {
  expect(() => readConfig(configWith(content))).toThrow(message);
  expect(() => readConfig(configWith(content))).not.toThrow(/herring/);
});
