import { execFile, spawn } from 'node:child_process';
import { copyFileSync, lstatSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { scratchFolder } from '../support/cli.ts';
import { brokenLinksOf, pagesIn } from '../support/docs.ts';
import { eventually, startMonitor } from '../support/monitor.ts';

const run = promisify(execFile);
const npm = (cwd, ...args) => run('npm', [...args, '--prefer-offline', '--no-audit'], { cwd });

/** Fails if a dependency, as a user gets it without our lockfile, does not support this Node. */
const install = (cwd, ...args) => npm(cwd, 'install', '--engine-strict', ...args);

async function expectDemoToRun(cli) {
  const monitor = await startMonitor(['demo', '--measures', 'symmetric_adjustment'], { cli });
  await monitor.replayReaches(({ date, from }) => date >= from);
  expect((await monitor.get('/readings')).readings).toMatchObject([{ simulated: true }]);
  expect(await (await fetch(monitor.url)).text()).toContain('<title>Tailwatch');
}

async function expectToStartIn(cwd) {
  // In a group of its own, as npm does not hand a signal on.
  const started = spawn('npm', ['start', '--', '--port', '0'], { cwd, detached: true });
  let printed = '';
  started.stdout.on('data', (chunk) => (printed += chunk));
  try {
    const [url] = await eventually(() => /http:\S+(?=\n)/.exec(printed), 240_000);
    expect(await (await fetch(url)).text()).toContain('<title>Tailwatch');
  } finally {
    process.kill(-started.pid);
  }
}

it('runs the demo when installed globally from a git URL', async () => {
  const prefix = scratchFolder();
  await install(prefix, '--global', '--prefix', prefix, `git+file://${resolve('.')}`);
  // A link would lead to npm's temporary clone.
  expect(lstatSync(join(prefix, 'lib/node_modules/tailwatch')).isDirectory()).toBe(true);
  await expectDemoToRun(join(prefix, 'bin/tailwatch'));
});

it('starts in a fresh clone, and packs into a tarball with the demo, the docs and the typed library', async () => {
  const clone = scratchFolder();
  await run('git', ['clone', '--quiet', '.', clone]);
  await expectToStartIn(clone);
  const { stdout: packed } = await npm(clone, 'pack');
  const folder = scratchFolder();
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  await install(folder, join(clone, packed.trim().split('\n').at(-1)));
  await expectDemoToRun(join(folder, 'node_modules/.bin/tailwatch'));

  const installed = join(folder, 'node_modules/tailwatch');
  expect(pagesIn(installed)).toHaveLength(pagesIn(clone).length);
  expect(pagesIn(installed).flatMap(brokenLinksOf)).toEqual([]);

  copyFileSync(join(installed, 'examples/measure-risk.js'), join(folder, 'example.js'));
  const strictly = '--noEmit --allowJs --strict --skipLibCheck --module nodenext'.split(' ');
  await run(resolve('node_modules/.bin/tsc'), [...strictly, 'example.js'], { cwd: folder });
  const { stdout } = await run(process.execPath, ['example.js'], { cwd: folder });
  // The bank moves twice as far as the index, whose worst days lose 1%.
  expect(stdout).toContain('close MES (simulated) 0.020\n');
});
