// ESLint rules on the project's own imports. Both count imports of types, and dynamic ones.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import typescript from 'typescript';

const ROOT = resolve(import.meta.dirname, '..');

const nameOf = (file) => relative(ROOT, file).replaceAll(sep, '/');

/** The project's files that a source text imports, each with the place where it does. */
function importsIn(file, text) {
  const { importedFiles } = typescript.preProcessFile(text);
  return importedFiles
    .filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName, pos }) => ({ target: resolve(dirname(file), fileName), pos }));
}

/** A rule from a function that says what is wrong with an import, if anything. */
function ruleOf(faultOf) {
  return {
    meta: { schema: false },
    create: (context) => ({
      Program() {
        const { filename, sourceCode, options } = context;
        for (const { target, pos } of importsIn(filename, sourceCode.text)) {
          const message = faultOf(filename, target, ...options);
          if (message) context.report({ loc: sourceCode.getLocFromIndex(pos), message });
        }
      },
    }),
  };
}

const knownImports = new Map();

function targetsOf(file) {
  if (!knownImports.has(file)) {
    const text = existsSync(file) ? readFileSync(file, 'utf8') : '';
    knownImports.set(
      file,
      importsIn(file, text).map(({ target }) => target),
    );
  }
  return knownImports.get(file);
}

/** The shortest chain of imports from one file to another, if there is one. */
function chainBetween(start, end) {
  const chains = new Map([[start, [start]]]);
  for (const [file, chain] of chains) {
    if (file === end) return chain;
    for (const next of targetsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}

export const importRules = {
  rules: {
    'no-circle': ruleOf((file, target) => {
      const chain = chainBetween(target, file);
      return chain && `This import goes in a circle: ${chain.map(nameOf).join(' → ')}.`;
    }),

    // `layers` lists folders from the top down. A * stands for folders that lie side by side.
    'one-way': ruleOf((file, target, { layers }) => {
      const [from, to] = [file, target].map((path) => placeOf(nameOf(path), layers));
      if (!from || !to || from.folder === to.folder || from.layer < to.layer) return undefined;
      return `${from.folder} may not import ${to.folder}. Move what they share below both, or hand it in.`;
    }),
  },
};

function placeOf(name, layers) {
  for (const [layer, folders] of layers.entries()) {
    for (const pattern of folders) {
      const folder = new RegExp(`^${pattern.replace('*', '[^/]+')}(?=/)`).exec(name)?.[0];
      if (folder) return { layer, folder };
    }
  }
  return undefined;
}
