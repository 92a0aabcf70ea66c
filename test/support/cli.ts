import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const CLI = fileURLToPath(new URL('../../dist/tailwatch.js', import.meta.url));

/**
 * The command's environment. It talks only to the tests' own servers, so it does without the
 * machine's extra authorities, which Node would take a tenth of a second to read at every start.
 */
export const commandEnv = (env = {}) => ({
  ...process.env,
  NODE_EXTRA_CA_CERTS: undefined,
  ...env,
});

/** Runs the built command to its end. */
export function tailwatch(args, { input = '', env = {}, cwd = undefined } = {}) {
  return new Promise((resolve) => {
    const options = { env: commandEnv(env), cwd, maxBuffer: 1 << 29 };
    const child = execFile(process.execPath, [CLI, ...args], options, (error, stdout, stderr) =>
      resolve({ code: error ? error.code : 0, stdout, stderr }),
    );
    child.stdin.on('error', () => {}).end(input);
  });
}

/** Starts the built command with its standard input open. It is killed when the current test ends. */
export function startTailwatch(args) {
  const child = spawn(process.execPath, [CLI, ...args], { env: commandEnv() });
  onTestFinished(() => child.kill('SIGKILL'));
  const output = { stderr: '' };
  child.stderr.on('data', (chunk) => (output.stderr += chunk));
  return { stdin: child.stdin, output, exited: once(child, 'close').then(([code]) => code) };
}

/** A folder that is removed when the current test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'tailwatch-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
