import { isRefusal, type Refusal } from '../../../../streams/messages/rejects.ts';
import {
  refusedTicksResponse,
  ticksBody,
  ticksResponse,
  type TicksResponse,
} from '../../../../streams/messages/rest/feed.ts';
import { universeQuery } from '../../../../streams/messages/rest/parts.ts';
import { type Firm, MOST_FIRMS, withFirms } from '../../../../streams/messages/universe.ts';
import { InputCheck } from '../../../log/input-check.ts';
import { envelopes } from '../../../log/log.ts';
import type { Api, Routes } from '../api.ts';
import { HttpError } from '../http-error.ts';
import type { RunView } from '../run-view.ts';
import { MOST_BODY_BYTES, type Posted, readPosted } from '../tick-body.ts';

/** With this many messages waiting for the sequencer, producers are told to slow down. */
const MOST_BACKLOG = 200_000;
const MOST_ERRORS_LISTED = 100;

export const tickRoutes: Routes = (outer, { served }) => {
  // A scope of its own, so that only this route takes any content type, as text.
  void outer.register((scope) => {
    const api = scope as unknown as Api;
    api.removeAllContentTypeParsers();
    api.addContentTypeParser('*', { parseAs: 'string' }, (_, body, done) => done(null, body));
    api.post(
      '/api/v1/ticks',
      {
        bodyLimit: MOST_BODY_BYTES,
        schema: {
          summary: 'Send ticks, facts and closes, as JSON or NDJSON',
          description: 'Answers 202 once they are on disk, or 400 if every one was rejected.',
          querystring: universeQuery,
          response: {
            202: ticksResponse,
            400: refusedTicksResponse,
          },
        },
        config: {
          scope: 'ingest',
          // The body is checked message by message, so its schema is only for the documentation.
          swaggerTransform: ({ schema, url }) => ({
            url,
            schema: { ...schema, body: ticksBody },
          }),
        },
      },
      async (request, reply) => {
        const view = served.choose(request.query.universe);
        const { log, replay } = view;
        if (replay) throw new HttpError(409, 'A replay takes no ticks. Use `tailwatch serve`.');
        if (log.backlog() > MOST_BACKLOG) {
          const message = 'The monitor is behind. Nothing was stored: send it again.';
          throw new HttpError(429, message, { 'retry-after': '1' });
        }
        const posted = readPosted(typeof request.body === 'string' ? request.body : '');
        const verdict = verdictOn(posted, view, Date.now());
        // Bad messages go too, so that the sequencer puts them on record with their reasons.
        await log.send(
          envelopes(
            'feed',
            posted.map(({ value }) => value),
          ),
        );
        return reply.code(verdict.accepted === 0 && verdict.rejected > 0 ? 400 : 202).send(verdict);
      },
    );
    return Promise.resolve();
  });
};

function verdictOn(posted: readonly Posted[], view: RunView, now: number): TicksResponse {
  const check = checkerFor(view, now);
  const errors = posted.flatMap(({ position, value, fault }) => {
    const outcome: object | Refusal = fault
      ? { reason: 'malformed', message: `The line is ${fault}` }
      : check(value);
    return isRefusal(outcome) ? [{ position, ...outcome }] : [];
  });
  return {
    accepted: posted.length - errors.length,
    rejected: errors.length,
    errors: errors.slice(0, MOST_ERRORS_LISTED),
  };
}

/** Checks a request's messages in turn. Those after a `join` may name the firm that it brings. */
function checkerFor({ universe, inputCheck }: RunView, now: number): (value: unknown) => object {
  const joined = new Map<string, Firm>();
  let checked = 0;
  return (value) => {
    const outcome = inputCheck.check(value, now);
    if (!isRefusal(outcome)) {
      if (outcome.type === 'join' && joined.size < MOST_FIRMS) {
        joined.set(outcome.id, { id: outcome.id, name: outcome.id });
      }
      return outcome;
    }
    if (outcome.reason !== 'unknown_instrument' || checked === joined.size) return outcome;
    [inputCheck, checked] = [
      new InputCheck(withFirms(universe, [...joined.values()])),
      joined.size,
    ];
    return inputCheck.check(value, now);
  };
}
