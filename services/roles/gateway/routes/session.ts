import {
  sessionResponse,
  type SessionResponse,
  signInBody,
} from '../../../../streams/messages/rest/session.ts';
import { isSecure, SESSION_COOKIE, sessionIdOf, unauthorised } from '../access/guard.ts';
import { type Caller, SESSION_SECONDS } from '../access/sessions.ts';
import { tokenWith } from '../access/tokens.ts';
import type { Routes } from '../api.ts';

const PATH = '/api/v1/session';
const config = { scope: 'public' } as const;
const response = { 200: sessionResponse };

export const sessionRoutes: Routes = (api, { access }) => {
  const { tokens, sessions } = access;
  const describe = ({ name, scopes }: Pick<Caller, 'name' | 'scopes'>): SessionResponse => ({
    tokensRequired: tokens.length > 0,
    name: name ?? null,
    scopes: [...scopes],
  });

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
    (request, reply) => {
      if (tokens.length === 0) return describe(request.caller);
      const token = tokenWith(request.body.token.trim(), tokens);
      if (!token) throw unauthorised('That is not a token of this monitor.');
      sessions.close(sessionIdOf(request));
      const cookie = cookieOf(sessions.open(token), SESSION_SECONDS, isSecure(request, access));
      void reply.header('set-cookie', cookie);
      return describe(token);
    },
  );

  api.delete(PATH, { config, schema: { summary: 'Sign out', response } }, (request, reply) => {
    sessions.close(sessionIdOf(request));
    void reply.header('set-cookie', cookieOf('', 0, isSecure(request, access)));
    return describe(tokens.length > 0 ? { scopes: [] } : request.caller);
  });
};

function cookieOf(id: string, lifeSeconds: number, secure: boolean): string {
  const flags = `HttpOnly; SameSite=Strict${secure ? '; Secure' : ''}`;
  return `${SESSION_COOKIE}=${id}; Path=/; Max-Age=${lifeSeconds}; ${flags}`;
}
