/** A failure that the user can act on. It is shown as its message alone, with no stack trace. */
export class Failure extends Error {
  readonly exitCode: number = 1;
}

/** Bad usage or bad input. The message names the place, the cause and the mend. */
export class InputError extends Failure {
  override readonly exitCode: number = 2;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` of a system error, such as ENOENT. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error ? String(error.code) : undefined;
}
