import { readFileSync } from 'node:fs';
import { codeOf, InputError, messageOf } from '../errors.ts';

export type Environment = Partial<Record<string, string>>;

/** What the variable holds, or else the file that `<variable>_FILE` names. */
export function readSecret(variable: string, environment: Environment): string | undefined {
  return environment[variable]?.trim() || readSecretFile(variable, environment)?.trim();
}

export function readSecretFile(variable: string, environment: Environment): string | undefined {
  const path = environment[`${variable}_FILE`];
  return path ? readNamedFile(path, `${variable}_FILE`) : undefined;
}

/** `place` is the setting that gave the path. */
export function readNamedFile(path: string, place: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch (error) {
    const cause = codeOf(error) ?? messageOf(error);
    throw new InputError(`${place}: ${path} cannot be read (${cause}). Check the path.`);
  }
}

/** The token that a command sends to a running monitor. */
export function readClientToken(environment: Environment): string | undefined {
  const token = readSecret('TAILWATCH_TOKEN', environment);
  if (token === undefined || !/[^ -~]/.test(token)) return token || undefined;
  throw new InputError('TAILWATCH_TOKEN has a character that a header cannot carry.');
}
