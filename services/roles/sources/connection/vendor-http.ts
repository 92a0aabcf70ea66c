import type { Static, TSchema } from 'typebox';
import { Compile, type Validator } from 'typebox/compile';
import { explain, sentenceOf } from '../../../../streams/schema/explain.ts';
import { backOffMs } from '../../../platform/concurrency/back-off.ts';
import { pause } from '../../../platform/concurrency/condition-variable.ts';
import { networkCause, retryAfterMs } from '../../../platform/network/http.ts';
import type { HttpClient } from '../../../platform/network/http-client.ts';
import { ProxyError } from '../../../platform/network/proxy.ts';
import { startOfBody } from '../../../platform/network/server-words.ts';
import type { Pace } from './pace.ts';
import { SourceError, type Trouble } from './source-error.ts';

const MOST_BYTES = 64 * 2 ** 20;
const LONGEST_HOLD_MS = 86_400_000;
const TROUBLE_OF: Partial<Record<number, Trouble>> = {
  401: 'key',
  402: 'quota',
  403: 'key',
  404: 'symbol',
  408: 'outage',
  429: 'quota',
};

export interface Patience {
  attempts: number;
  timeoutMs: number;
}

export interface VendorRequest {
  query?: Record<string, string | number | undefined>;
  headers?: Record<string, string>;
  signal: AbortSignal;
  /** Reads a refusal in the vendor's own way. Without it, the status tells, and the body is quoted. */
  refusal?: (status: number, body: string) => { trouble?: Trouble; said?: string } | undefined;
}

const validators = new WeakMap<TSchema, Validator>();

/** GET requests to one vendor: paced, bounded, and tried again through an outage or a 429. */
export class VendorHttp {
  constructor(
    readonly client: HttpClient,
    private readonly pace: Pace,
    private readonly patience: Patience,
  ) {}

  /** The schema need only name what is read. */
  async json<Schema extends TSchema>(
    url: string,
    schema: Schema,
    request: VendorRequest,
  ): Promise<Static<Schema>> {
    return parsed(await this.text(url, request), schema);
  }

  async text(url: string, request: VendorRequest): Promise<string> {
    for (let failures = 0; ; failures++) {
      await this.pace.turn(request.signal);
      const outcome = await this.attempt(url, request);
      if (typeof outcome === 'string') return outcome;
      if (!outcome.mayPass || failures + 1 >= this.patience.attempts) throw outcome.error;
      await pause(backOffMs(failures), request.signal);
    }
  }

  private async attempt(
    url: string,
    { query = {}, headers, signal, refusal }: VendorRequest,
  ): Promise<string | { error: SourceError; mayPass: boolean }> {
    const target = new URL(url);
    for (const [key, value] of Object.entries(query)) {
      if (value !== undefined) target.searchParams.set(key, String(value));
    }
    const via = this.client.via(target);
    // Not AbortSignal.any: on Node 20 it leaks into a signal that lives as long as the process.
    const request = new AbortController();
    const abort = (): void => request.abort(new Error('no reply in time'));
    const timer = setTimeout(abort, this.patience.timeoutMs);
    signal.addEventListener('abort', abort);
    try {
      // No redirect is followed: it would carry the key to an address that nobody configured.
      const response = await this.client.fetch(target, { headers, signal: request.signal });
      if (response.ok) return await wholeBody(response);
      const { status } = response;
      const body = await startOfBody(response);
      const { trouble, said = body } = refusal?.(status, body) ?? {};
      const error = new SourceError(
        trouble ?? TROUBLE_OF[status] ?? (status >= 500 ? 'outage' : 'reply'),
        `${status}${via && said ? `${via}:` : via} ${said}`.trim(),
      );
      const waitMs = retryAfterMs(response.headers.get('retry-after'));
      if (waitMs) this.pace.holdFor(Math.min(waitMs, LONGEST_HOLD_MS), error.said);
      return { error, mayPass: error.trouble === 'outage' || status === 429 };
    } catch (error) {
      signal.throwIfAborted();
      if (error instanceof SourceError) throw error;
      const cause = error instanceof ProxyError ? error.message : networkCause(error) + via;
      return { error: new SourceError('outage', cause), mayPass: true };
    } finally {
      clearTimeout(timer);
      signal.removeEventListener('abort', abort);
    }
  }
}

/** A vendor's JSON, if it has this shape. */
export function parsed<Schema extends TSchema>(text: string, schema: Schema): Static<Schema> {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    // Cut between words, as half of a key would not be recognised and hidden.
    const start = text.length > 4_096 ? text.slice(0, 4_096).replace(/\b\w+$/, '') : text;
    throw new SourceError('reply', start.trim() ? `it is no JSON: ${start}` : 'it is empty');
  }
  const validator = validators.get(schema) ?? Compile(schema);
  validators.set(schema, validator);
  const problem = validator.Check(value) ? undefined : explain(schema, value);
  if (problem) throw new SourceError('reply', sentenceOf(problem, 'It').slice(0, -1));
  return value as Static<Schema>;
}

async function wholeBody({ body }: Response): Promise<string> {
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of (body ?? []) as AsyncIterable<Uint8Array>) {
    bytes += chunk.length;
    if (bytes > MOST_BYTES)
      throw new SourceError('reply', `it is over ${MOST_BYTES / 2 ** 20} MiB`);
    chunks.push(chunk);
  }
  return new TextDecoder().decode(Buffer.concat(chunks));
}
