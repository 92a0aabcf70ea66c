import { signal } from '@preact/signals';
import { loadedUniverse } from '../state/universe.ts';

const TIMEOUT_MS = 30_000;

export type Query = Record<string, string | number | boolean | undefined>;

/** True from a 401 until the user has signed in. */
export const needsToken = signal(false);

export class ApiError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export function searchOf(query: Query): string {
  const given = Object.entries(query).filter(([, value]) => value !== undefined && value !== '');
  const search = new URLSearchParams(given.map(([key, value]) => [key, String(value)])).toString();
  return search && `?${search}`;
}

/** Asks about the universe on screen. Paths are relative, so the page works behind a prefix. */
export function get<Answer>(path: string, query: Query = {}): Promise<Answer> {
  return request(path + searchOf({ universe: loadedUniverse.peek()?.id, ...query }));
}

export function post<Answer>(path: string, body: object): Promise<Answer> {
  return send('POST', path + searchOf({ universe: loadedUniverse.peek()?.id }), body);
}

export function send<Answer>(method: string, path: string, body: object): Promise<Answer> {
  const headers = { 'content-type': 'application/json' };
  return request(path, { method, headers, body: JSON.stringify(body) });
}

export async function request<Answer>(path: string, options: RequestInit = {}): Promise<Answer> {
  return (await jsonIn(await answerTo(path, options))) as Answer;
}

export async function getFile(path: string, query: Query): Promise<File> {
  const response = await answerTo(
    path + searchOf({ universe: loadedUniverse.peek()?.id, ...query }),
  );
  const name = /"(.*)"/.exec(response.headers.get('content-disposition') ?? '')?.[1];
  return new File([await response.blob()], name ?? path);
}

function jsonIn(response: Response): Promise<unknown> {
  return response.json().catch(() => ({}));
}

async function answerTo(path: string, options: RequestInit = {}): Promise<Response> {
  const signal = AbortSignal.timeout(TIMEOUT_MS);
  // Asked for JSON, a sign-on proxy whose session has ended answers 401, and not with its own page.
  const headers = new Headers(options.headers);
  headers.set('accept', 'application/json');
  const response = await fetch(`api/v1/${path}`, { ...options, headers, signal });
  if (response.ok) return response;
  const answer = await jsonIn(response);
  if (response.status === 401) needsToken.value = true;
  const { message = `The monitor answered ${response.status}.` } = answer as { message?: string };
  throw new ApiError(response.status, message);
}

export function explainFailure(error: unknown): string {
  return error instanceof ApiError ? error.message : 'The monitor did not answer.';
}
