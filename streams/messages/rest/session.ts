import Type, { type Static } from 'typebox';
import { closed, described, flag, orNull, text } from '../fields.ts';
import { response } from './parts.ts';

export const SCOPES = ['read', 'ingest', 'operate'] as const;
export type Scope = (typeof SCOPES)[number];

export const signInBody = closed({ token: described(text, "The token's secret.") });

export const sessionResponse = response('The caller, from now on.', {
  tokensRequired: described(flag, 'If false, everyone has every scope.'),
  name: orNull(text, "The token's name, or the person's."),
  scopes: Type.Array(Type.Enum(SCOPES)),
  signOn: Type.Optional(
    described(
      Type.Object({ signOutUrl: orNull(text, "Where the proxy's session is ended.") }),
      'Present if a proxy has signed the caller on.',
    ),
  ),
});
export type SessionResponse = Static<typeof sessionResponse>;
