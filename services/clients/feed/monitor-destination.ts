import { setTimeout as sleep } from 'node:timers/promises';
import type { TicksResponse } from '../../../streams/messages/rest/feed.ts';
import type { UniverseResponse } from '../../../streams/messages/rest/universe.ts';
import { instrumentsOf } from '../../../streams/messages/universe.ts';
import { readClientToken } from '../../platform/config/secrets.ts';
import { Failure, InputError } from '../../platform/errors.ts';
import { networkCause, retryAfterMs } from '../../platform/http.ts';
import type { Destination } from './destination.ts';
import type { Sourced } from './options.ts';

/** Both are well inside what the monitor takes in one request. */
const MOST_MESSAGES = 10_000;
const MOST_CHARACTERS = 2_000_000;
const TIMEOUT_MS = 60_000;
const PATIENCE_MS = 600_000;

/** A running monitor's HTTP API. */
export async function connectToMonitor(address: string, universe?: string): Promise<Destination> {
  const urlOf = (path: string): URL => {
    const url = new URL(`api/v1/${path}`, address.replace(/\/*$/, '/'));
    if (universe !== undefined) url.searchParams.set('universe', universe);
    return url;
  };
  const described = await request<UniverseResponse>(urlOf('universe'), 'firms');
  return {
    instruments: instrumentsOf(described),
    async send(batch) {
      const outcome: Awaited<ReturnType<Destination['send']>> = { rejected: 0, listed: [] };
      for (const { sent, body } of requestsFor(batch)) {
        const { rejected, errors } = await request<TicksResponse>(urlOf('ticks'), 'errors', body);
        outcome.rejected += rejected;
        outcome.listed.push(
          ...errors.map((error) => ({ ...error, sent: sent[error.position - 1] })),
        );
      }
      return outcome;
    },
  };
}

function* requestsFor(batch: readonly Sourced[]): Iterable<{ sent: Sourced[]; body: string }> {
  let next = { sent: [] as Sourced[], body: '' };
  for (const item of batch) {
    next.sent.push(item);
    next.body += `${JSON.stringify(item.message)}\n`;
    if (next.sent.length < MOST_MESSAGES && next.body.length < MOST_CHARACTERS) continue;
    yield next;
    next = { sent: [], body: '' };
  }
  if (next.sent.length > 0) yield next;
}

/** Waits and tries again for as long as the monitor is busy. `list` is a key that the answer must have. */
async function request<Answer>(
  url: URL,
  list: keyof Answer & string,
  body?: string,
): Promise<Answer> {
  for (let waitedMs = 0; ;) {
    const { status, retryAfter, answer } = await exchange(url, body);
    if (Array.isArray(answer[list])) return answer as Answer;
    const said = typeof answer.message === 'string' ? answer.message : 'Is it a Tailwatch monitor?';
    if (status === 401 || status === 403) {
      throw new InputError(
        `${url.origin} answered ${status}. Set TAILWATCH_TOKEN to a token that may send ticks.`,
      );
    }
    const waitMs = Math.max(retryAfterMs(retryAfter) ?? 1_000, 50);
    if ((status !== 429 && status !== 503) || (waitedMs += waitMs) > PATIENCE_MS) {
      throw new Failure(`${url.origin} answered ${status}. ${said}`);
    }
    await sleep(waitMs);
  }
}

async function exchange(
  url: URL,
  body?: string,
): Promise<{ status: number; retryAfter: string; answer: Record<string, unknown> }> {
  const token = readClientToken(process.env);
  try {
    const response = await fetch(url, {
      method: body === undefined ? 'GET' : 'POST',
      body,
      headers: {
        ...(body && { 'content-type': 'application/x-ndjson' }),
        ...(token && { authorization: `Bearer ${token}` }),
      },
      redirect: 'manual',
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    const answer = Object(await response.json().catch(() => ({}))) as Record<string, unknown>;
    return {
      status: response.status,
      retryAfter: response.headers.get('retry-after') ?? '',
      answer,
    };
  } catch (error) {
    throw new Failure(
      `${url.origin} cannot be reached (${networkCause(error)}). Start tailwatch serve, or pass --url.`,
    );
  }
}
