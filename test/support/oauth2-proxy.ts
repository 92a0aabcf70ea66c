import { execFile, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { dirname, resolve } from 'node:path';
import { promisify } from 'node:util';
import { Agent, fetch } from 'undici';
import { expect, onTestFinished } from 'vitest';
import { selfSigned } from './certificate.ts';
import { scratchFolder } from './cli.ts';
import { fileWith } from './data-files.ts';
import { blocksOf } from './docs.ts';
import { freePort } from './influx.ts';
import { eventually, startMonitor } from './monitor.ts';
import { startOidcProvider } from './oidc-provider.ts';

const LAUNCHER = resolve('infra/sign-on/oauth2-proxy');
const UNIVERSE = 'universe: { id: desk, market: MKT, firms: [{ id: A }], measures: [volatility] }';

/** The docs' own block, with the test's addresses for the examples. */
function documented(language, key, replacements) {
  let block = blocksOf('docs/security.md', language).find((each) => each.includes(key));
  for (const [example, actual] of Object.entries(replacements)) {
    expect(block).toContain(example);
    block = block.replace(example, actual);
  }
  return block;
}

/**
 * Starts a provider of `people`, a monitor, and the real oauth2-proxy, as docs/security.md says.
 * `host` is the proxy's public name, which `ask` and `connection` take to loopback.
 */
export async function startBehindOauth2Proxy(people, { host = '127.0.0.1', env = {} } = {}) {
  await promisify(execFile)(LAUNCHER, ['--version']);
  const issuer = await startOidcProvider(people);
  const { path, cert } = selfSigned(host === '127.0.0.1' ? `IP:${host}` : `DNS:${host}`);
  const port = await freePort();
  const url = `https://${host}:${port}`;

  const server = documented('yaml', 'signOn', { 'https://risk.example.com': url });
  const config = fileWith(`${UNIVERSE}\n${server}`, 'tailwatch.yaml');
  const monitor = await startMonitor(['serve', '--config', config, '--data-dir', scratchFolder()], {
    env,
  });

  const settings = documented('toml', 'upstreams', {
    '0.0.0.0:443': `127.0.0.1:${port}`,
    'fullchain.pem': path,
    'http://127.0.0.1:8080': monitor.url,
    'https://risk.example.com': url,
    'https://login.example.com': issuer,
  });
  const child = spawn(LAUNCHER, ['--config', fileWith(settings, 'oauth2-proxy.cfg')], {
    cwd: dirname(path),
    env: {
      ...process.env,
      OAUTH2_PROXY_CLIENT_SECRET: randomBytes(16).toString('hex'),
      OAUTH2_PROXY_COOKIE_SECRET: randomBytes(16).toString('hex'),
    },
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));

  const lookup = (_, { all }, found) =>
    all ? found(null, [{ address: '127.0.0.1', family: 4 }]) : found(null, '127.0.0.1', 4);
  const connection = { ca: cert, lookup };
  // A browser takes larger headers than Node does.
  const dispatcher = new Agent({ connect: connection, maxHeaderSize: 256 * 1024 });
  onTestFinished(() => dispatcher.destroy());
  const ask = (target, options = {}) =>
    fetch(new URL(target, url), { dispatcher, redirect: 'manual', ...options });
  await eventually(async () => child.exitCode !== null || (await ask('/ping')).ok);
  expect(child.exitCode, output).toBeNull();

  /** Goes to the provider and back, and returns the headers that a browser would then send. */
  async function signOn(person) {
    const start = await ask('/oauth2/start');
    const page = await (await ask(start.headers.get('location'))).text();
    const [, link] = new RegExp(`href="(.*)">${person}<`).exec(page);
    const back = await ask(link, { headers: { cookie: cookiesOf(start) } });
    expect([back.status, back.headers.get('location')], output).toEqual([302, '/']);
    return { cookie: cookiesOf(back), origin: url };
  }
  return { url, issuer, monitor, connection, ask, signOn };
}

function cookiesOf({ headers }) {
  const pairs = headers.getSetCookie().map((line) => line.split(';')[0]);
  return pairs.filter((pair) => /=./.test(pair)).join('; ');
}
