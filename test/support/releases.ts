import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { promisify } from 'node:util';

const run = promisify(execFile);

/** The command of a past release, built from git with its own dependencies, and kept in .cache/. */
export async function builtRelease(commit) {
  const folder = resolve('.cache/releases', commit);
  if (!existsSync(folder)) {
    const cwd = `${folder}.part`;
    rmSync(cwd, { recursive: true, force: true });
    mkdirSync(cwd, { recursive: true });
    await run('git', ['archive', '--output', `${cwd}/source.tar`, commit]);
    await run('tar', ['xf', 'source.tar'], { cwd });
    await run('npm', ['run', 'build', '--prefer-offline'], { cwd });
    renameSync(cwd, folder);
  }
  return `${folder}/dist/tailwatch.js`;
}
