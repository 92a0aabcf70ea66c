import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { scratchFolder } from '../support/cli.ts';
import { startMonitor } from '../support/monitor.ts';

const run = promisify(execFile);
const npm = (cwd, ...args) => run('npm', [...args, '--prefer-offline', '--no-audit'], { cwd });

const SOURCES = {
  // Packing would otherwise build again, under the other tests' feet.
  'npm pack': async (folder) => {
    const { stdout } = await npm('.', 'pack', '--ignore-scripts', '--pack-destination', folder);
    return join(folder, stdout.trim().split('\n').at(-1));
  },
  'a git URL': () => `git+file://${resolve('.')}`,
};

it.each(Object.keys(SOURCES))('runs the demo when installed from %s', async (source) => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  await npm(folder, 'install', await SOURCES[source](folder));
  const cli = join(folder, 'node_modules/.bin/tailwatch');
  const monitor = await startMonitor(['demo', '--measures', 'symmetric_adjustment'], { cli });
  await monitor.replayReaches(({ date, from }) => date >= from);
  expect((await monitor.get('/readings')).readings).toMatchObject([{ simulated: true }]);
  expect(await (await fetch(monitor.url)).text()).toContain('<title>Tailwatch');
});
