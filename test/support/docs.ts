import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { promisify } from 'node:util';
import { CLI } from './cli.ts';

export function blocksOf(page, language) {
  const blocks = readFileSync(page, 'utf8').matchAll(/^```(\w*)\n(.*?)^```$/gms);
  return [...blocks].filter((block) => block[1] === language).map((block) => block[2]);
}

/** Runs shell commands from the docs in a folder, and returns what they print. */
export async function runAsReader(script, cwd) {
  const env = { ...process.env, NODE: process.execPath, CLI, TAILWATCH_DATASETS: cwd };
  // Servers go to the background in any case.
  const lines = `. "${resolve('test/support/reader.sh')}"\n${script.replace(/ &$/gm, '')}`;
  const { stdout } = await promisify(execFile)('bash', ['-c', lines], {
    cwd,
    env,
    maxBuffer: 1 << 28,
  });
  return stdout;
}
