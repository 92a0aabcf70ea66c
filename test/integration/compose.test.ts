import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { parse } from 'yaml';
import { ROLE_NAMES } from '../../services/config/role-names.ts';
import { buildOutsideDocker, readStages } from '../support/dockerfile.ts';
import { ownInflux } from '../support/influx.ts';
import { BROKER, uniquePrefix } from '../support/kafka.ts';
import { eventually, startMonitor } from '../support/monitor.ts';

/** As Compose itself reads it. This throws if the file is not valid. */
const { services } = parse(execFileSync('docker-compose', ['config'], { encoding: 'utf8' }));
const stages = readStages();
const instruction = (name) => stages.get('monitor').find(([each]) => each === name)[1];

it('pins every image, checks every server, and publishes on loopback alone', () => {
  const bases = [...stages.values()].map(([[, from]]) => from.split(' ')[0]);
  const images = Object.values(services).flatMap(({ image }) => image ?? []);
  for (const image of [...bases, ...images]) expect(image).toMatch(/:\d+\.\d+\.\d+/);
  for (const [name, { ports = [], healthcheck, build }] of Object.entries(services)) {
    for (const port of ports) expect(port).toMatch(/^127\.0\.0\.1:/);
    if (name !== 'token') expect(healthcheck.test, name).toBeDefined();
    if (build) expect(stages.has(build.target)).toBe(true);
  }
  expect(instruction('USER')).toBe('1000:1000');
});

describe('the images, built outside Docker', () => {
  const folder = mkdtempSync(join(tmpdir(), 'tailwatch-image-'));
  const app = join(folder, 'monitor', instruction('WORKDIR'));
  const env = { TAILWATCH_TOKENS_FILE: join(folder, 'tokens') };
  const makeToken = () => {
    execFileSync(process.execPath, services.token.entrypoint.slice(1), { cwd: app, env });
    return readFileSync(env.TAILWATCH_TOKENS_FILE, 'utf8').trim().split(':')[2];
  };
  /** Starts the image's entry point, with a container's addresses and folders made local. */
  const start = (args, local) =>
    startMonitor(
      args.map((arg) => ({ '0.0.0.0': '127.0.0.1', ...local })[arg] ?? arg),
      { cli: join(app, JSON.parse(instruction('ENTRYPOINT'))[1]), env },
    );
  let asAdmin;

  beforeAll(async () => {
    await buildOutsideDocker(folder);
    asAdmin = { headers: { authorization: `Bearer ${makeToken()}` } };
  });
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  it('serve with no development package, behind a token that a restart keeps', async () => {
    expect(existsSync(join(app, 'node_modules/esbuild'))).toBe(false);
    expect(asAdmin.headers.authorization).toBe(`Bearer ${makeToken()}`);
    const monitor = await start(JSON.parse(instruction('CMD')), { '/data': join(folder, 'live') });
    expect((await monitor.request('/readyz')).status).toBe(200);
    expect(await (await fetch(monitor.url)).text()).toContain('Tailwatch');
    expect((await monitor.request('/api/v1/universe')).status).toBe(401);
    await eventually(
      async () => (await monitor.request('/api/v1/universe', asAdmin)).status === 200,
    );
    expect(await monitor.stop()).toBe(0);
  });

  it("play the demo by Compose's commands, with a process for each role", async () => {
    const influx = await ownInflux();
    onTestFinished(influx.remove);
    await influx.start();
    const config = join(folder, 'apart.yaml');
    writeFileSync(config, `kafka: { topicPrefix: ${uniquePrefix()} }`);
    const local = {
      'kafka:19092': BROKER,
      'http://influxdb:8086': influx.url,
      '/data': join(folder, 'demo'),
    };
    const commands = Object.values(services).flatMap(({ command }) => command ?? []);
    const roles = commands.map((command) => /--role (\w+)/.exec(command)[1]);
    expect(roles.toSorted()).toEqual(ROLE_NAMES.toSorted());
    const shortened = ['--to', '2025-01-02', '--measures', 'price'];
    const monitors = await Promise.all(
      commands.map((command) => {
        const args = [...command.split(' '), '--config', config];
        return start(args[0] === 'demo' ? [...args, ...shortened] : args, local);
      }),
    );
    const asked = async (path) =>
      (await monitors[roles.indexOf('gateway')].request(path, asAdmin)).body;
    await eventually(async () => (await asked('/api/v1/replay')).state === 'done');
    expect((await asked('/api/v1/history?measure=price')).series[0].points).not.toEqual([]);
    for (const [index, { request, url }] of monitors.entries()) {
      expect((await request('/readyz')).body.dependencies).toEqual({ influxdb: 'ok', kafka: 'ok' });
      const metrics = await (await fetch(`${url}/metrics`, asAdmin)).text();
      const lags = Array.from(
        metrics.matchAll(/^tailwatch_lag.*role="(\w+)"/gm),
        ([, role]) => role,
      );
      expect(lags).toEqual(
        ['sequencer', 'engine', 'history'].filter((role) => role === roles[index]),
      );
    }
    expect(await Promise.all(monitors.map(({ stop }) => stop()))).toEqual(roles.map(() => 0));
  });

  it("hold the dashboards where Grafana's settings look for them", () => {
    const inImage = (path) => join(folder, 'grafana', path);
    const provider = readFileSync(
      inImage('/etc/grafana/provisioning/dashboards/tailwatch.yaml'),
      'utf8',
    );
    const home = services.grafana.environment.GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH;
    expect(home).toContain(parse(provider).providers[0].options.path);
    expect(JSON.parse(readFileSync(inImage(home), 'utf8')).uid).toBe('tailwatch-overview');
  });
});
