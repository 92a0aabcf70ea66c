import type { FastifyRequest } from 'fastify';
import { type Scope, SCOPES } from '../../../../streams/messages/rest/session.ts';
import type { Api } from '../api.ts';
import { HttpError } from '../http-error.ts';
import type { Access } from './access.ts';
import type { Caller } from './caller.ts';
import { checkOrigin } from './origin.ts';
import { rateCheck } from './rate-limit.ts';
import { personOf } from './sign-on.ts';
import type { SignOutStore } from './sign-out-store.ts';
import { tokenWith } from './tokens.ts';

/** What a route asks of its caller. Of a list, any one will do. */
export type Demand = 'public' | Scope | readonly Scope[];

declare module 'fastify' {
  interface FastifyContextConfig {
    /** If left out, GET and HEAD need `read`, and any other method `operate`. */
    scope?: Demand;
  }
  interface FastifyRequest {
    caller: Caller;
  }
}

export const SESSION_COOKIE = 'tailwatch_session';

const SESSION_VALUE = new RegExp(`(?:^|;\\s*)${SESSION_COOKIE}=([\\w.-]+)`);
const ANYONE: Caller = { scopes: SCOPES };
const STRANGER: Caller = { scopes: [] };
/** A person whose browser asks at another site's bidding. */
const CROSS_SITE: Caller = { scopes: [] };

const SECURITY_HEADERS = {
  'content-security-policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; font-src 'self'; " +
    "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'x-content-type-options': 'nosniff',
  'x-frame-options': 'DENY',
  'referrer-policy': 'same-origin',
  'cross-origin-resource-policy': 'same-origin',
  'cache-control': 'no-store',
};

/** Checks every request before its body is read: its origin, its rate and its caller's scope. */
export async function guard(api: Api, access: Access, signOuts: SignOutStore): Promise<void> {
  const checkRate = await rateCheck(api, access.limits.requestsPerSecond);
  api.decorateRequest('caller');
  api.addHook('onRequest', async (request, reply) => {
    void reply.headers(SECURITY_HEADERS);
    if (isSecure(request, access)) {
      void reply.header('strict-transport-security', 'max-age=31536000');
    }
    checkOrigin(request.headers, access);
    request.caller = callerOf(request, access);
    await checkRate(request);
    const scopes = scopesFor(request.method, request.routeOptions.config.scope);
    if (request.caller.via === 'session' && scopes.length > 0) {
      await signOuts.untilLoaded();
      if (request.caller.hasEnded?.()) request.caller = STRANGER;
    }
    checkScope(request.caller, scopes);
  });
}

/** The scopes that open a route: none if it is public. */
export function scopesFor(method: string, demand: Demand | undefined): readonly Scope[] {
  if (demand === undefined) return method === 'GET' || method === 'HEAD' ? ['read'] : ['operate'];
  return demand === 'public' ? [] : [demand].flat();
}

export function sessionCookieOf({ headers }: Pick<FastifyRequest, 'headers'>): string {
  return SESSION_VALUE.exec(headers.cookie ?? '')?.[1] ?? '';
}

/** Whether the caller's own connection, to this server or to its proxy, is encrypted. */
export function isSecure(
  { protocol, hostname }: Pick<FastifyRequest, 'protocol' | 'hostname'>,
  { publicUrl }: Access,
): boolean {
  const isPublicHttps = publicUrl?.protocol === 'https:' && publicUrl.hostname === hostname;
  return protocol === 'https' || isPublicHttps;
}

export function unauthorised(message: string): HttpError {
  return new HttpError(401, message, { 'www-authenticate': 'Bearer' });
}

function callerOf(
  request: Pick<FastifyRequest, 'headers' | 'raw'>,
  { isOpen, tokens, sessions, signOn }: Access,
): Caller {
  if (isOpen) return ANYONE;
  const secret = /^bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1];
  const token = secret === undefined ? undefined : tokenWith(secret, tokens);
  if (token) return { via: 'token', name: token.name, scopes: token.scopes };
  // An unknown bearer token does not rule out a person: a proxy may pass on its provider's.
  const person = signOn && personOf(request.raw, signOn);
  // This does for the proxy's cookie what SameSite=Strict does for ours.
  if (person) return request.headers['sec-fetch-site'] === 'cross-site' ? CROSS_SITE : person;
  if (secret !== undefined) return STRANGER;
  return sessions.find(sessionCookieOf(request)) ?? STRANGER;
}

function checkScope(caller: Caller, scopes: readonly Scope[]): void {
  if (scopes.length === 0 || scopes.some((scope) => caller.scopes.includes(scope))) return;
  if (caller === STRANGER) {
    throw unauthorised('This needs a valid token. Send it as Authorization: Bearer, or sign in.');
  }
  if (caller === CROSS_SITE) {
    throw new HttpError(403, "Another site led to this request. Open the monitor's own page.");
  }
  if (caller.via === 'proxy' && caller.scopes.length === 0) {
    throw new HttpError(
      403,
      `${caller.name ?? ''} is signed on, but in no group that may use this monitor. ` +
        'Ask to join one of server.signOn.groups.',
    );
  }
  const needed = scopes.join(' or ');
  throw new HttpError(403, `This needs the scope ${needed}, which ${caller.name ?? ''} lacks.`);
}
