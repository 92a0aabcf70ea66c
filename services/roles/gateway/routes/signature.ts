import type { FastifyRequest } from 'fastify';
import { randomUUID } from 'node:crypto';
import Type from 'typebox';
import type { Signature } from '../../../../streams/messages/actions.ts';
import { HttpError } from '../http-error.ts';

export const words = (maxLength: number): Type.TString =>
  Type.String({ pattern: '\\S', maxLength });

export const signatureFields = {
  /** May be left out with a token, whose name then stands in. */
  by: Type.Optional(words(100)),
  reason: words(1_000),
};

/** Who takes an action, why and when, for the audit trail. */
export function sign(
  { caller }: Pick<FastifyRequest, 'caller'>,
  { by = caller.name, reason }: { by?: string; reason: string },
): Signature {
  if (by === undefined) throw new HttpError(400, 'The body lacks by. Say who is doing this.');
  return { id: randomUUID(), by, token: caller.name, reason, at: new Date().toISOString() };
}
