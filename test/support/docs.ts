import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { CLI, commandEnv } from './cli.ts';

/** The manual's pages, in a clone or in an installed package. */
export function pagesIn(root) {
  const docs = readdirSync(join(root, 'docs'), { recursive: true }).map((name) => `docs/${name}`);
  return ['README.md', 'CONTRIBUTING.md', ...docs]
    .filter((name) => name.endsWith('.md'))
    .map((name) => join(root, name));
}

const anchorsOf = (page) =>
  Array.from(readFileSync(page, 'utf8').matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );

export function brokenLinksOf(page) {
  return [...readFileSync(page, 'utf8').matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)]
    .filter(([, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
    })
    .map(([link]) => `${page}: ${link}`);
}

export function blocksOf(page, language) {
  const blocks = readFileSync(page, 'utf8').matchAll(/^```(\w*)\n(.*?)^```$/gms);
  return [...blocks].filter((block) => block[1] === language).map((block) => block[2]);
}

/** Runs shell commands from the docs in a folder, and returns what they print. */
export async function runAsReader(script, cwd, given = {}) {
  const env = commandEnv({ NODE: process.execPath, CLI, TAILWATCH_DATASETS: cwd, ...given });
  // Servers go to the background in any case.
  const lines = `. "${resolve('test/support/reader.sh')}"\n${script.replace(/ &$/gm, '')}`;
  const { stdout } = await promisify(execFile)('bash', ['-c', lines], {
    cwd,
    env,
    maxBuffer: 1 << 28,
  });
  return stdout;
}
