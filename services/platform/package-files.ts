import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** Bundled, this module is in dist/. Tests and benchmarks run it where it is written. */
const ROOT = new URL(import.meta.url.endsWith('.ts') ? '../../' : '../', import.meta.url);

/** A file that ships with the package. */
export function packageFile(path: string): string {
  return fileURLToPath(new URL(path, ROOT));
}

export function readPackage(): { version: string; description: string } {
  return JSON.parse(readFileSync(packageFile('package.json'), 'utf8')) as ReturnType<
    typeof readPackage
  >;
}
