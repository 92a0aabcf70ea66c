import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { secondsOf } from './benchmark.ts';

const SCRATCH = '.cache/bench';

/** Runs the built command as a process of its own. Its time includes Node's start-up. */
export function timeCommand(args: readonly string[]): { seconds: number; output: string } {
  let output = '';
  const seconds = secondsOf(() => {
    output = execFileSync(process.execPath, ['dist/tailwatch.js', ...args], {
      encoding: 'utf8',
      stdio: 'pipe',
    });
  });
  return { seconds, output };
}

/** Starts a file that the next run may overwrite, and returns its path. */
export function scratchFile(name: string, text = ''): string {
  mkdirSync(SCRATCH, { recursive: true });
  writeFileSync(`${SCRATCH}/${name}`, text);
  return `${SCRATCH}/${name}`;
}
