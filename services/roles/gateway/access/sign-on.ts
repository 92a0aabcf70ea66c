import { isUtf8 } from 'node:buffer';
import type { IncomingMessage } from 'node:http';
import type { Static } from 'typebox';
import { type Scope, SCOPES } from '../../../../streams/messages/rest/session.ts';
import { InputError } from '../../../platform/errors.ts';
import { HttpError } from '../http-error.ts';
import type { Caller } from './caller.ts';
import { proxyCheck } from './proxy-peers.ts';
import type { serverSchema } from './server-schema.ts';
import { SESSION_SECONDS } from './sessions.ts';

const MOST_NAME_LENGTH = 256;

/** How to learn who a person is from the proxy that has signed them on. */
export interface SignOn {
  userHeader: string;
  groupsHeader: string;
  groups: ReadonlyMap<string, readonly Scope[]>;
  signOutUrl?: string;
  isProxy: (peer?: string) => boolean;
}

export function readSignOn(server: Static<typeof serverSchema>): SignOn | undefined {
  if (!server.signOn) return undefined;
  // The defaults are oauth2-proxy's.
  const { userHeader = 'X-Forwarded-User', groupsHeader = 'X-Forwarded-Groups' } = server.signOn;
  const groups = new Map(Object.entries(server.signOn.groups));
  if (groups.size === 0) {
    throw new InputError(
      'server.signOn.groups is empty, so nobody could sign on. Add one, such as risk: [read].',
    );
  }
  const listed = [...groups.keys()].find((group) => group.includes(','));
  if (listed !== undefined) {
    throw new InputError(
      `server.signOn.groups: "${listed}" can never match, as commas part the groups in ` +
        `${groupsHeader}. Have the proxy send names without commas.`,
    );
  }
  const isProxy = proxyCheck(server.trustProxy);
  return { userHeader, groupsHeader, groups, signOutUrl: server.signOn.signOutUrl, isProxy };
}

/** The person that the proxy names, if the request comes straight from the proxy. */
export function personOf(
  { socket, rawHeaders }: Pick<IncomingMessage, 'socket' | 'rawHeaders'>,
  { userHeader, groupsHeader, groups, isProxy }: SignOn,
): Caller | undefined {
  // The socket's own peer: `request.ip` comes from a header.
  if (!isProxy(socket.remoteAddress)) return undefined;
  const [name = '', ...others] = valuesOf(userHeader, rawHeaders);
  if (others.length > 0) {
    throw new HttpError(
      400,
      `${userHeader} came more than once. The proxy must replace the caller's, not add to it.`,
    );
  }
  if (name === '') return undefined;
  if (name.length > MOST_NAME_LENGTH || /\p{Cc}/u.test(name)) {
    throw new HttpError(
      400,
      `${userHeader} must be a name of at most ${MOST_NAME_LENGTH} printable characters. ` +
        'Check server.signOn.userHeader.',
    );
  }
  const granted = valuesOf(groupsHeader, rawHeaders)
    .flatMap((list) => list.split(','))
    .flatMap((group) => groups.get(group.trim()) ?? []);
  // The proxy sees a socket only at its handshake, so it must not outlast a session.
  const endsAt = Date.now() + SESSION_SECONDS * 1000;
  return {
    via: 'proxy',
    name,
    scopes: SCOPES.filter((scope) => granted.includes(scope)),
    hasEnded: () => Date.now() >= endsAt,
  };
}

/** Node reads a header as Latin-1, where proxies write names in UTF-8. */
function valuesOf(header: string, rawHeaders: readonly string[]): string[] {
  const wanted = header.toLowerCase();
  return rawHeaders
    .filter((_, at) => at % 2 === 1 && rawHeaders[at - 1].toLowerCase() === wanted)
    .map((value) => {
      const bytes = Buffer.from(value, 'latin1');
      return (isUtf8(bytes) ? bytes.toString() : value).trim();
    });
}
