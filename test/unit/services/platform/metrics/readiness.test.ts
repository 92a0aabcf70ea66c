import { expect, it } from 'vitest';
import { Readiness } from '../../../../../services/platform/metrics/readiness.ts';

it('names the dependency that fails, and why', async () => {
  const readiness = new Readiness();
  readiness.require('kafka', async () => {});
  readiness.require('influxdb', () => Promise.reject(new Error('It is down.')));
  expect(await readiness.report()).toEqual({
    ready: false,
    missing: ['influxdb'],
    dependencies: { kafka: 'ok', influxdb: 'It is down.' },
    stopped: [],
    rebuilding: [],
  });
});

it('is not ready while a universe is stopped', async () => {
  const readiness = new Readiness();
  readiness.stopped('desk', new Error('A gap.'));
  expect(await readiness.report()).toMatchObject({
    ready: false,
    stopped: [{ universe: 'desk', cause: 'A gap.' }],
  });
  readiness.started('desk');
  expect((await readiness.report()).ready).toBe(true);
});

it('asks a dependency once, however many probes wait for it', async () => {
  const readiness = new Readiness();
  let calls = 0;
  readiness.require('kafka', async () => void calls++);
  await Promise.all([readiness.report(), readiness.report()]);
  expect(calls).toBe(1);
});
