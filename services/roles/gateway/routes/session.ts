import {
  sessionResponse,
  type SessionResponse,
  signInBody,
} from '../../../../streams/messages/rest/session.ts';
import type { Access } from '../access/access.ts';
import type { Caller } from '../access/caller.ts';
import { isSecure, SESSION_COOKIE, sessionCookieOf, unauthorised } from '../access/guard.ts';
import { SESSION_SECONDS } from '../access/sessions.ts';
import type { SignOutStore } from '../access/sign-out-store.ts';
import { tokenWith } from '../access/tokens.ts';
import type { Api } from '../api.ts';

const PATH = '/api/v1/session';
const config = { scope: 'public' } as const;
const response = { 200: sessionResponse };

export function sessionRoutes(api: Api, access: Access, signOuts: SignOutStore): void {
  const { isOpen, tokens, sessions, signOn } = access;
  const describe = ({ via, name, scopes }: Caller): SessionResponse => ({
    tokensRequired: !isOpen,
    name: name ?? null,
    scopes: [...scopes],
    ...(via === 'proxy' && { signOn: { signOutUrl: signOn?.signOutUrl ?? null } }),
  });
  const close = async (cookie: string): Promise<void> => {
    if (sessions.close(cookie)) await signOuts.save();
  };

  api.get(PATH, { config, schema: { summary: 'Who the caller is', response } }, ({ caller }) =>
    describe(caller),
  );

  api.post(
    PATH,
    {
      config,
      bodyLimit: 4096,
      schema: {
        summary: 'Sign in: trade a token for a session cookie',
        response,
        body: signInBody,
      },
    },
    async (request, reply) => {
      if (isOpen) return describe(request.caller);
      const token = tokenWith(request.body.token.trim(), tokens);
      if (!token) throw unauthorised('That is not a token of this monitor.');
      await close(sessionCookieOf(request));
      const cookie = cookieOf(sessions.open(token), SESSION_SECONDS, isSecure(request, access));
      void reply.header('set-cookie', cookie);
      return describe(token);
    },
  );

  api.delete(
    PATH,
    { config, schema: { summary: 'Sign out', response } },
    async (request, reply) => {
      await close(sessionCookieOf(request));
      void reply.header('set-cookie', cookieOf('', 0, isSecure(request, access)));
      return describe(isOpen || request.caller.via === 'proxy' ? request.caller : { scopes: [] });
    },
  );
}

function cookieOf(value: string, lifeSeconds: number, secure: boolean): string {
  const flags = `HttpOnly; SameSite=Strict${secure ? '; Secure' : ''}`;
  return `${SESSION_COOKIE}=${value}; Path=/; Max-Age=${lifeSeconds}; ${flags}`;
}
