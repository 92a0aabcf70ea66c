import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Page } from 'playwright-core';
import { writeFolder } from '../services/datasets/folder/write.ts';
import { type DemoOptions, demoPanel } from '../services/demo/demo-dataset.ts';
import { packageFile } from '../services/package-files.ts';
import type { ReplayStatus } from '../services/replay/replay.ts';
import { launchChromium } from '../test/support/chromium.ts';

const ROUGH_CREDIT = { precision: 0.1 };

interface Scene {
  demo: DemoOptions;
  flags: string[];
  /** The page opens once the replay is in this state. */
  state: ReplayStatus['state'];
}

/** Replays simulated firms in a real monitor, and lends a desk-sized page to look at it with. */
export async function withPage<Result>(
  { demo, flags, state }: Scene,
  use: (page: Page, url: string) => Promise<Result>,
): Promise<Result> {
  const folder = await mkdtemp(join(tmpdir(), 'tailwatch-bench-'));
  const { panel, from } = demoPanel(demo);
  // The page is what is measured, so the monitor is spared most of its scenarios.
  await writeFolder({ ...panel, settings: { ...panel.settings, credit: ROUGH_CREDIT } }, folder);
  const command = [
    packageFile('dist/tailwatch.js'),
    'replay',
    folder,
    '--from',
    from,
    '--port',
    '0',
  ];
  const monitor = spawn(process.execPath, [...command, ...flags], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const exited = once(monitor, 'exit');
  try {
    const url = await urlIn(monitor.stdout);
    while ((await statusAt(url)).state !== state) await sleep(500);
    const browser = await launchChromium();
    try {
      return await use(await browser.newPage({ viewport: { width: 1440, height: 900 } }), url);
    } finally {
      await browser.close();
    }
  } finally {
    monitor.kill();
    await exited;
    await rm(folder, { recursive: true });
  }
}

export async function statusAt(url: string): Promise<ReplayStatus> {
  return (await (await fetch(`${url}/api/v1/replay`)).json()) as ReplayStatus;
}

function urlIn(output: NodeJS.ReadableStream): Promise<string> {
  return new Promise((resolve, reject) => {
    output.on('data', (chunk: Buffer) => {
      const url = /http:\S+/.exec(chunk.toString());
      if (url) resolve(url[0]);
    });
    output.on('end', () =>
      reject(new Error('The monitor did not start. Run npm run build first.')),
    );
  });
}
