// Installs the dependencies if they are missing or stale.
import { execSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';

const installed = 'node_modules/.package-lock.json';

const isCurrent =
  [installed, 'node_modules/esbuild'].every(existsSync) &&
  statSync(installed).mtimeMs >= statSync('package-lock.json').mtimeMs;

if (!isCurrent) {
  console.error('Installing the dependencies. This happens once, and takes about a minute.');
  // The npm command that runs this hands down its own flags, such as those of `npm install -g`.
  const flags = '--include=dev --no-global --no-dry-run --ignore-scripts --no-audit --no-fund';
  execSync(`npm ci ${flags} --loglevel=error`, { stdio: 'inherit' });
}
