import { codeOf, messageOf } from '../errors.ts';

/** Why a fetch failed, such as ECONNREFUSED. Its own message says only that it did. */
export function networkCause(error: unknown): string {
  const cause = error instanceof Error && error.cause ? error.cause : error;
  return cause instanceof DOMException ? cause.message : (codeOf(cause) ?? messageOf(cause));
}

/** The wait that a Retry-After header asks for, in seconds or as a date. */
export function retryAfterMs(header: string | null, now = Date.now()): number | undefined {
  const text = header ?? '';
  const waitMs = /^\d+$/.test(text) ? Number(text) * 1_000 : Date.parse(text) - now;
  return Number.isNaN(waitMs) ? undefined : Math.max(waitMs, 0);
}

/** An http or https address. A user or a password in it would end up in logs. */
export function isWebAddress(text: string): boolean {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  return url !== undefined && /^https?:$/.test(url.protocol) && !url.username && !url.password;
}

/** So that a relative path goes below the address, and does not replace its last part. */
export function withFinalSlash(address: string): string {
  return address.replace(/\/*$/, '/');
}
