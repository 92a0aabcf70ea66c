import type { IncomingHttpHeaders } from 'node:http';
import { shown } from '../../../../streams/schema/explain.ts';
import { HttpError } from '../http-error.ts';
import { type Access, isLoopbackHost } from './access.ts';

/**
 * Keeps other sites' pages out. They can reach loopback through the user's browser, either
 * directly, which shows in `Origin`, or by pointing their own name at it, which shows in `Host`.
 */
export function checkOrigin({ host = '', origin }: IncomingHttpHeaders, access: Access): void {
  // A public address is honoured only if callers are checked, or a proxy would let everyone in.
  const publicUrl = access.isOpen ? undefined : access.publicUrl;
  const target = urlOf(`http://${host}`);
  const isLocal = target !== undefined && isLoopbackHost(target.hostname);
  if (access.isLoopback && !isLocal && !(target && target.hostname === publicUrl?.hostname)) {
    throw refusal('Host', host, access);
  }
  if (origin === undefined || origin === publicUrl?.origin) return;
  const source = urlOf(origin);
  const isSame =
    source !== undefined &&
    (source.host === host.toLowerCase() ||
      (isLocal && isLoopbackHost(source.hostname) && source.port === target.port));
  if (!isSame) throw refusal('Origin', origin, access);
}

function urlOf(text: string): URL | undefined {
  return URL.canParse(text) ? new URL(text) : undefined;
}

function refusal(header: string, value: string, { signOn }: Access): HttpError {
  return new HttpError(
    403,
    `The ${header} ${shown(value)} is not this monitor's. ` +
      `Behind a proxy, set ${signOn ? '' : 'tokens and '}server.publicUrl.`,
  );
}
