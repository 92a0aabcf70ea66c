import type { FastifyRequest } from 'fastify';
import { randomUUID } from 'node:crypto';
import type { Signature } from '../../../../streams/messages/actions.ts';
import type { SignatureBody } from '../../../../streams/messages/rest/actions.ts';
import { HttpError } from '../http-error.ts';

/** Who takes an action, why and when, for the audit trail. */
export function sign(
  { caller }: Pick<FastifyRequest, 'caller'>,
  { by = caller.name, reason }: SignatureBody,
): Signature {
  if (by === undefined) throw new HttpError(400, 'The body lacks by. Say who is doing this.');
  return { id: randomUUID(), by, token: caller.name, reason, at: new Date().toISOString() };
}
