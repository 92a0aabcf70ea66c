import type { FastifyRequest } from 'fastify';
import { randomUUID } from 'node:crypto';
import type { Signature } from '../../../../streams/messages/actions.ts';
import type { SignatureBody } from '../../../../streams/messages/rest/actions.ts';
import { tokenNameOf } from '../access/caller.ts';
import { HttpError } from '../http-error.ts';

/** Who takes an action, why and when, for the audit trail. */
export function sign(
  { caller }: Pick<FastifyRequest, 'caller'>,
  { by: claimed, reason }: SignatureBody,
): Signature {
  // A token may be shared, so its user says who they are. A person cannot act as another.
  const by = caller.via === 'proxy' ? caller.name : (claimed ?? caller.name);
  if (by === undefined) throw new HttpError(400, 'The body lacks by. Say who is doing this.');
  return { id: randomUUID(), by, token: tokenNameOf(caller), reason, at: new Date().toISOString() };
}
