// Compiles the SIMD kernel. Its output is committed, so that installing needs no compiler.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';

const COMPILER = 'assemblyscript@0.28.20';
const FOLDER = 'models/credit/kernel';
const SCRATCH = '.cache/kernel';
/** Of 64 KiB: room for all the kernel's arrays. */
const PAGES = '53';

const source = readFileSync(`${FOLDER}/draw-sums.as`, 'utf8');
mkdirSync(SCRATCH, { recursive: true });
writeFileSync(`${SCRATCH}/kernel.ts`, source);
const options = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--initialMemory', PAGES];
execFileSync(
  'npx',
  [
    '--yes',
    '--package',
    COMPILER,
    'asc',
    `${SCRATCH}/kernel.ts`,
    '-o',
    `${SCRATCH}/kernel.wasm`,
    ...options,
  ],
  { stdio: 'inherit' },
);
writeFileSync(
  `${FOLDER}/compiled.ts`,
  `// Written by \`npm run build:kernel\` from draw-sums.as.

export const SOURCE_SHA256 = '${createHash('sha256').update(source).digest('hex')}';

export const KERNEL_BASE64 =
  '${readFileSync(`${SCRATCH}/kernel.wasm`, 'base64')}';
`,
);
