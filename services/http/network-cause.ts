import { codeOf, messageOf } from '../errors.ts';

/** Why a fetch failed, such as ECONNREFUSED. Its own message says only that it did. */
export function networkCause(error: unknown): string {
  const cause = error instanceof Error && error.cause ? error.cause : error;
  return cause instanceof DOMException ? cause.message : (codeOf(cause) ?? messageOf(cause));
}
