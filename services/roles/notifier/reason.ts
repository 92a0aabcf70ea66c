import { secretsOf } from '../../platform/network/credentials.ts';
import { safeLine } from '../../platform/network/server-words.ts';
import type { Receiver } from './receivers.ts';

/** A server's words, without the receiver's address or its secrets. */
export function reasonIn(
  said: string,
  receiver: Receiver,
  otherSecrets: readonly string[],
): string {
  const { url, bearerToken = '', signingKey, credentials } = receiver;
  const { href, host, hostname, pathname, search } = new URL(url);
  const keys = signingKey ? [signingKey.toString(), signingKey.toString('base64')] : [];
  const secrets = [
    pathname,
    search,
    bearerToken,
    ...keys,
    ...secretsOf(credentials),
    ...otherSecrets,
  ];
  return safeLine(said, secrets, [href, host, hostname]);
}
