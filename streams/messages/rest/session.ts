import Type, { type Static } from 'typebox';
import { closed, described, flag, orNull, text } from '../fields.ts';
import { response } from './parts.ts';

export const SCOPES = ['read', 'ingest', 'operate'] as const;
export type Scope = (typeof SCOPES)[number];

export const signInBody = closed({ token: text });

export const sessionResponse = response('The caller, from now on.', {
  tokensRequired: described(flag, 'If false, everyone has every scope.'),
  name: orNull(text, "The token's name."),
  scopes: Type.Array(Type.Enum(SCOPES)),
});
export type SessionResponse = Static<typeof sessionResponse>;
