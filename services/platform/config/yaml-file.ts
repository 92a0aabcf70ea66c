import { readFileSync, statSync } from 'node:fs';
import type { Static, TSchema } from 'typebox';
import { type Document, isMap, isNode, isScalar, LineCounter, parseDocument } from 'yaml';
import { explain, type Problem, sentenceOf } from '../../../streams/schema/explain.ts';
import { codeOf, InputError, messageOf } from '../errors.ts';

const MOST_BYTES = 4 * 2 ** 20;
/** In an indent or after a key, where it looks like a space and is not one. */
const PASTED_SPACE = /^[ -]*(\w+:)?\u00a0/m;

export interface YamlFile<Value> {
  value: Value;
  /** An error that names this file and the line at which the problem stands. */
  errorAt: (problem: Problem) => InputError;
}

/** Reads a YAML file and checks it against a schema. An empty file is an empty mapping. */
export function readYaml<Schema extends TSchema>(
  path: string,
  schema: Schema,
): YamlFile<Static<Schema>> {
  const lines = new LineCounter();
  // YAML allows a lone \r to end a line, and the parser does not.
  const text = readText(path).replace(/\r(?!\n)/g, '\n');
  const document = parseDocument(text, { lineCounter: lines, prettyErrors: false });
  const place = (offset: number): string => `${path}, line ${lines.linePos(offset).line}`;
  const syntaxError = document.errors.at(0);
  const pasted = PASTED_SPACE.exec(text);
  if (pasted) {
    throw new InputError(
      `${place(pasted.index)}: it has a no-break space, as text copied from a web page may. ` +
        'Type an ordinary space there.',
    );
  }
  if (syntaxError) {
    throw new InputError(`${place(syntaxError.pos[0])}: not valid YAML. ${syntaxError.message}.`);
  }
  const errorAt = (problem: Problem): InputError =>
    new InputError(
      `${place(offsetOf(document, problem.path))}: ${sentenceOf(problem, 'the file')}`,
    );
  const value = valueOf(document, path);
  const problem = explain(schema, value);
  if (problem) throw errorAt(problem);
  return { value: value as Static<Schema>, errorAt };
}

function readText(path: string): string {
  let bytes: Buffer | undefined;
  try {
    if (statSync(path).size <= MOST_BYTES) bytes = readFileSync(path);
  } catch (error) {
    const cause = codeOf(error) === 'ENOENT' ? 'there is no such file' : messageOf(error);
    throw new InputError(`${path}: ${cause}. Check the path.`);
  }
  if (!bytes) throw new InputError(`${path}: a YAML file may have 4 MiB at most.`);
  const mark = bytes.toString('hex', 0, 2);
  const encoding = mark === 'fffe' ? 'utf-16le' : mark === 'feff' ? 'utf-16be' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new InputError(`${path}: the text is not valid ${encoding}. Save it as UTF-8.`);
  }
}

function valueOf(document: Document, path: string): unknown {
  try {
    return document.toJS() ?? {};
  } catch (error) {
    throw new InputError(`${path}: not valid YAML. ${messageOf(error)}.`);
  }
}

/** Where a path's last key stands, or its nearest ancestor that exists. */
function offsetOf(document: Document, path: readonly string[]): number {
  if (path.length === 0) return 0;
  const parent: unknown = document.getIn(path.slice(0, -1), true);
  const node: unknown = isMap(parent)
    ? parent.items.find(({ key }) => isScalar(key) && String(key.value) === path.at(-1))?.key
    : document.getIn(path, true);
  return isNode(node) && node.range ? node.range[0] : offsetOf(document, path.slice(0, -1));
}
