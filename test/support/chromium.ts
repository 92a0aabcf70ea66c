import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';

/** The shell comes first: the whole browser spends over a second on its own window for every page. */
const NAMES = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome'];
const OFFLINE_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** Starts the Chromium that TAILWATCH_CHROMIUM names, or else the one on the PATH. */
export function launchChromium(): Promise<Browser> {
  const { TAILWATCH_CHROMIUM, PATH = '' } = process.env;
  const onPath = PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const executablePath = TAILWATCH_CHROMIUM ?? onPath.find((path) => existsSync(path));
  if (!executablePath) throw new Error('Install Chromium, or set TAILWATCH_CHROMIUM to its path.');
  return chromium.launch({ executablePath, args: OFFLINE_FLAGS });
}
