import type { TicksResponse } from '../../../streams/messages/rest/feed.ts';
import type { UniverseResponse } from '../../../streams/messages/rest/universe.ts';
import { instrumentsOf } from '../../../streams/messages/universe.ts';
import { readClientToken } from '../../platform/config/secrets.ts';
import { Failure, InputError } from '../../platform/errors.ts';
import { networkCause, retryAfterMs } from '../../platform/network/http.ts';
import { apiUrl, askMonitor } from '../monitor-request.ts';
import type { Destination } from './destination.ts';
import type { Sourced } from './options.ts';
import { Outage, persist } from './persist.ts';

/** Both are well inside what the monitor takes in one request. */
const MOST_MESSAGES = 10_000;
const MOST_CHARACTERS = 2_000_000;
const [BUSY, UNAVAILABLE] = [429, 503];
/** What a proxy answers for a monitor that is down. */
const GONE = [502, 504];

/** A running monitor's HTTP API. */
export async function connectToMonitor(
  address: string,
  universe?: string,
  patienceMs?: number,
): Promise<Destination> {
  const urlOf = (path: string): URL => apiUrl(address, path, { universe });
  const described = await persist(() => request<UniverseResponse>(urlOf('universe'), 'firms'));
  return {
    instruments: instrumentsOf(described),
    async send(batch) {
      const outcome: Awaited<ReturnType<Destination['send']>> = { rejected: 0, listed: [] };
      for (const { sent, body } of requestsFor(batch)) {
        const { rejected, errors } = await persist(
          () => request<TicksResponse>(urlOf('ticks'), 'errors', body),
          patienceMs,
        );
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

/** `list` is a key that the answer must have. */
async function request<Answer>(
  url: URL,
  list: keyof Answer & string,
  body?: string,
): Promise<Answer> {
  // Only the first request has no body. If that finds nobody, the address may be wrong.
  const hasConnected = body !== undefined;
  const {
    status,
    headers,
    json: answer,
  } = await askMonitor(url, readClientToken(process.env), body).catch((error: unknown) => {
    const unreachable = `${url.origin} cannot be reached (${networkCause(error)}).`;
    if (hasConnected) throw new Outage(unreachable);
    throw new Failure(`${unreachable} Start tailwatch serve, or pass --url.`);
  });
  if (Array.isArray(answer[list])) return answer as Answer;
  const answered = `${url.origin} answered ${status}.`;
  if (status === 401 || status === 403) {
    throw new InputError(`${answered} Set TAILWATCH_TOKEN to a token that may send ticks.`);
  }
  const said = typeof answer.message === 'string' ? answer.message : undefined;
  if (status === BUSY || status === UNAVAILABLE || (hasConnected && GONE.includes(status))) {
    const wait = {
      retryAfterMs: retryAfterMs(headers.get('retry-after') ?? ''),
      isRoutine: status === BUSY,
    };
    throw new Outage(said ? `${answered} ${said}` : answered, wait);
  }
  throw new Failure(`${answered} ${said ?? 'Is it a Tailwatch monitor?'}`);
}
