import { fileURLToPath } from 'node:url';

/** A file that ships with the package. This module is one level down, as source and as built. */
export function packageFile(path: string): string {
  return fileURLToPath(new URL(`../${path}`, import.meta.url));
}
