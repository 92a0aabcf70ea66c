import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { EmbeddedLog } from '../../services/log/embedded/embedded-log.ts';
import {
  embeddedPlace,
  expectSameLog,
  moveLiveRun,
  moveReplay,
  succeeds,
} from '../support/backup.ts';
import { scratchFolder, tailwatch } from '../support/cli.ts';
import { freePort } from '../support/influx.ts';
import { serveIn } from '../support/live.ts';
import { startMonitor } from '../support/monitor.ts';
import { smallReplay } from '../support/undisturbed.ts';

it('carries a replay on from a backup taken while it played', async () => {
  const { to, key, expected } = await moveReplay(embeddedPlace, embeddedPlace);
  await expectSameLog(to.directory, key, expected);
});

it('carries a live run on from a backup taken under load', () =>
  moveLiveRun(embeddedPlace, embeddedPlace));

it('leaves a stopped monitor as it is, and refuses what would lose data', async () => {
  const folder = scratchFolder();
  const [data, fresh, file, cut] = ['data', 'fresh', 'backup', 'cut'].map((name) =>
    join(folder, name),
  );
  const refusal = async (...args) => {
    const { code, stderr } = await tailwatch(args);
    expect(code).toBeGreaterThan(0);
    return stderr;
  };
  expect(await refusal('backup', file, '--data-dir', data)).toContain('has no log.mdb');
  const monitor = await startMonitor([
    ...smallReplay(folder, 2).args,
    '--measures',
    'price',
    '--data-dir',
    data,
  ]);
  await monitor.replayDone();
  await monitor.stop();
  const stored = () =>
    ['log.mdb', 'history.mdb'].map((name) => readFileSync(join(data, name), 'hex'));
  const before = stored();

  await succeeds(['backup', file, '--data-dir', data]);
  expect(statSync(file).mode & 0o777).toBe(0o600);
  expect(await refusal('backup', file, '--data-dir', data)).toContain('exists');
  expect(await refusal('restore', file, '--data-dir', data)).toContain('already holds data');
  expect(stored()).toEqual(before);
  expect(readdirSync(folder).filter((name) => name.startsWith('backup'))).toEqual(['backup']);

  writeFileSync(cut, readFileSync(file).subarray(0, -100));
  expect(await refusal('restore', cut, '--data-dir', fresh)).toContain('is cut short');
  expect(existsSync(fresh)).toBe(false);
  const nowhere = ['--influx', `http://127.0.0.1:${await freePort()}`];
  expect(await refusal('restore', file, '--data-dir', fresh, ...nowhere)).toContain(
    'does not answer',
  );
  expect(readdirSync(fresh).filter((name) => !name.startsWith('lock'))).toEqual([]);
});

it('neither serves nor backs up a run whose restore was killed', async () => {
  const folder = scratchFolder();
  const args = serveIn(folder);
  const monitor = await startMonitor(args);
  const { id } = await monitor.get('/universe');
  await monitor.stop();
  const log = new EmbeddedLog(join(folder, 'data'));
  await (await log.open({ universe: id, run: 'live' })).commit({ save: { restoring: true } });
  await log.close();
  for (const command of [
    [...args, '--port', '0'],
    ['backup', join(folder, 'backup'), ...args.slice(1)],
  ]) {
    expect(await tailwatch(command)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('has not finished'),
    });
  }
});
