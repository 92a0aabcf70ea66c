import { exec } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';

/** The Dockerfile's stages by name, each a list of `[instruction, argument]`. */
export function readStages() {
  const lines = readFileSync('infra/Dockerfile', 'utf8').replaceAll('\\\n', '').split('\n');
  const stages = new Map();
  let stage;
  for (const [, instruction, argument] of lines.map((line) => /^([A-Z]+) (.*)/.exec(line) ?? [])) {
    if (instruction === 'FROM') stages.set(argument.split(' AS ')[1], (stage = []));
    if (instruction) stage.push([instruction, argument]);
  }
  return stages;
}

/**
 * Carries out the Dockerfile's COPY and RUN steps without Docker, with a folder for each stage's
 * root. Only `node` and `npm` are run: any other command would change the machine itself.
 */
export async function buildOutsideDocker(folder) {
  const context = join(folder, 'context');
  for (const [, kept] of readFileSync('.dockerignore', 'utf8').matchAll(/^!(.+)/gm)) {
    cpSync(kept, join(context, kept), { recursive: true });
  }
  for (const [name, steps] of readStages()) {
    const root = join(folder, name);
    let cwd = root;
    for (const [instruction, argument] of steps) {
      if (instruction === 'WORKDIR') mkdirSync((cwd = join(root, argument)), { recursive: true });
      if (instruction === 'RUN' && /^(node|npm) /.test(argument)) {
        await promisify(exec)(argument, {
          cwd,
          env: { ...process.env, npm_config_prefer_offline: 'true' },
        });
      }
      if (instruction !== 'COPY') continue;
      const [, from, paths] = /^(?:--from=(\S+) )?(.*)/.exec(argument);
      const sources = paths.split(' ');
      const destination = sources.pop();
      const into = join(destination.startsWith('/') ? root : cwd, destination);
      for (const source of sources.map((path) => join(from ? join(folder, from) : context, path))) {
        const to = statSync(source).isDirectory() ? into : join(into, basename(source));
        cpSync(source, to, { recursive: true, verbatimSymlinks: true });
      }
    }
  }
}
