import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { eventually } from './monitor.ts';

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** Rows of an InfluxQL statement, by InfluxDB's own HTTP API, with times as ISO text. */
export async function influxRows(url, statement, { db = 'tailwatch', ...more } = {}) {
  const body = new URLSearchParams({ db, q: statement, ...more });
  const answer = await (await fetch(`${url}/query`, { method: 'POST', body })).json();
  const { error = answer.error, series = [] } = answer.results?.[0] ?? {};
  if (error) throw new Error(`${statement}: ${error}`);
  return series.flatMap(({ tags, columns, values = [] }) =>
    values.map((cells) => ({
      ...tags,
      ...Object.fromEntries(columns.map((column, index) => [column, cells[index]])),
    })),
  );
}

/** A real InfluxDB of the caller's own, to stop and start at will. It is not started yet. */
export async function ownInflux({ auth = false } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'tailwatch-influx-'));
  const [port, backupPort] = [await freePort(), await freePort()];
  const url = `http://127.0.0.1:${port}`;
  const config = join(folder, 'influxdb.conf');
  writeFileSync(
    config,
    `reporting-enabled = false
    reporting-disabled = true
    bind-address = "127.0.0.1:${backupPort}"
    [meta]
    dir = "${folder}/meta"
    [data]
    dir = "${folder}/data"
    wal-dir = "${folder}/wal"
    [monitor]
    store-enabled = false
    [http]
    bind-address = "127.0.0.1:${port}"
    auth-enabled = ${auth}
    log-enabled = false`,
  );
  let child, exited;
  async function start() {
    child = spawn('influxd', ['run', '-config', config], { stdio: 'ignore' });
    exited = once(child, 'exit');
    await Promise.race([exited, eventually(async () => (await fetch(`${url}/ping`)).ok, 30_000)]);
    if (child.exitCode !== null) throw new Error(`influxd exited with ${child.exitCode}`);
  }
  const signal = (name) => child?.kill(name);
  const kill = () => (signal('SIGKILL'), exited);
  const remove = async () => (await kill(), rmSync(folder, { recursive: true, force: true }));
  const rows = (statement, options) => influxRows(url, statement, options);
  return { url, start, signal, kill, remove, rows };
}
