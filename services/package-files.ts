import { fileURLToPath } from 'node:url';

/** A file that ships with the package. This module must stay one level below the root, as dist/ is. */
export function packageFile(path: string): string {
  return fileURLToPath(new URL(`../${path}`, import.meta.url));
}
