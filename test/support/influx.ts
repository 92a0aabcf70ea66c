import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { LocalInflux } from '../../infra/services/influx.js';

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** Rows of an InfluxQL statement, by InfluxDB's own HTTP API, with times as ISO text. */
export async function influxRows(url, statement, { db = 'tailwatch', login = '' } = {}) {
  const body = new URLSearchParams({ db, q: statement });
  const headers = login ? { authorization: `Basic ${btoa(login)}` } : {};
  const answer = await (await fetch(`${url}/query`, { method: 'POST', headers, body })).json();
  const { error = answer.error, series = [] } = answer.results?.[0] ?? {};
  if (error) throw new Error(`${statement}: ${error}`);
  return series.flatMap(({ tags, columns, values = [] }) =>
    values.map((cells) => ({
      ...tags,
      ...Object.fromEntries(columns.map((column, index) => [column, cells[index]])),
    })),
  );
}

class GuardedInflux extends LocalInflux {
  settings() {
    return `${super.settings()}auth-enabled = true\n`;
  }
}

/** A real InfluxDB of the caller's own, to stop and start at will. It is not started yet. */
export async function ownInflux({ auth = false } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'tailwatch-influx-'));
  const ports = { port: await freePort(), rpcPort: await freePort() };
  const server = new (auth ? GuardedInflux : LocalInflux)({ folder, ...ports });
  const kill = () => server.stop('SIGKILL');
  return {
    url: server.url,
    start: () => server.start(),
    signal: (name) => process.kill(server.pid(), name),
    kill,
    remove: async () => (await kill(), rmSync(folder, { recursive: true, force: true })),
    rows: (statement, options) => influxRows(server.url, statement, options),
  };
}
