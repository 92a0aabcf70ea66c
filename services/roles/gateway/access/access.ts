import { BlockList, isIP } from 'node:net';
import { createSecureContext } from 'node:tls';
import type { Static } from 'typebox';
import { type Environment, readNamedFile } from '../../../platform/config/secrets.ts';
import { InputError, messageOf } from '../../../platform/errors.ts';
import { familyOf } from '../../../platform/network/hosts.ts';
import type { serverSchema } from './server-schema.ts';
import { Sessions } from './sessions.ts';
import { readSignOn, type SignOn } from './sign-on.ts';
import { readTokens, type Token } from './tokens.ts';

const LIMITS = { requestsPerSecond: 1_000, connections: 10_000, sockets: 5_000 };
/** More than one process can serve, so that a local feed is held back only by the backlog. */
const LOOPBACK_REQUESTS_PER_SECOND = 100_000;

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet('127.0.0.0', 8);
LOOPBACK.addAddress('::1', 'ipv6');

/** Who may reach the server, and how much. */
export interface Access {
  isLoopback: boolean;
  /** With no tokens and no sign-on, which only loopback allows, every caller has every scope. */
  isOpen: boolean;
  tokens: readonly Token[];
  sessions: Sessions;
  signOn?: SignOn;
  publicUrl?: URL;
  trustProxy?: string[];
  tls?: { cert: string; key: string };
  limits: typeof LIMITS;
}

export function readAccess(
  {
    server = {},
    locate,
  }: { server?: Static<typeof serverSchema>; locate: (path: string) => string },
  host: string,
  environment: Environment,
): Access {
  const [isLoopback, tokens] = [isLoopbackHost(host), readTokens(environment)];
  const signOn = readSignOn(server);
  const isOpen = tokens.length === 0 && !signOn;
  if (!isLoopback && isOpen) {
    throw new InputError(
      `Other machines could reach ${host || 'every address'}, so the server needs tokens. Set ` +
        'TAILWATCH_TOKENS to name:read+ingest+operate:secret, or listen on 127.0.0.1.',
    );
  }
  const requestsPerSecond = isLoopback ? LOOPBACK_REQUESTS_PER_SECOND : LIMITS.requestsPerSecond;
  return {
    isLoopback,
    isOpen,
    tokens,
    sessions: new Sessions(tokens),
    signOn,
    publicUrl: server.publicUrl === undefined ? undefined : new URL(server.publicUrl),
    trustProxy: server.trustProxy,
    tls: server.tls && readKeyPair(locate(server.tls.cert), locate(server.tls.key)),
    limits: { ...LIMITS, requestsPerSecond, ...server.limits },
  };
}

/** Takes an IPv6 address with or without its brackets. */
export function isLoopbackHost(host: string): boolean {
  if (host === '127.0.0.1' || host === 'localhost') return true;
  const address = host.replace(/^\[(.*)\]$/, '$1');
  return isIP(address) !== 0 && LOOPBACK.check(address, familyOf(address));
}

function readKeyPair(certPath: string, keyPath: string): Access['tls'] {
  const cert = readNamedFile(certPath, 'server.tls.cert');
  const key = readNamedFile(keyPath, 'server.tls.key');
  try {
    createSecureContext({ cert, key });
    return { cert, key };
  } catch (error) {
    throw new InputError(
      `server.tls: ${messageOf(error)}. Give a PEM certificate and its own, unencrypted key.`,
    );
  }
}
