const SOURCE = /\/(models|streams|services)\/.*\.ts$/;
const NAMED_IMPORT = /^import (\{[^}]*\}) from ("\.[^"]+");/gm;

/**
 * Vitest reads an imported name through a getter at every use, which keeps the models' inner loops
 * from being compiled well. This reads each once. That is the same thing, as the source has no
 * circle of imports and no export that is assigned again.
 */
export const boundImports = {
  name: 'bound-imports',
  transform(code, id) {
    if (!SOURCE.test(id) || id.endsWith('.test.ts')) return undefined;
    // Every line stays in its place, so the source map still holds.
    const bound = code.replace(
      NAMED_IMPORT,
      (_, names, from, at) =>
        `import * as module${at} from ${from}; const ${names.replaceAll(' as ', ': ')} = module${at};`,
    );
    return { code: bound, map: null };
  },
};
