import { on } from 'node:events';
import WebSocket from 'ws';
import { networkCause } from '../../../platform/network/http.ts';
import type { HttpClient } from '../../../platform/network/http-client.ts';
import { ProxyError } from '../../../platform/network/proxy.ts';
import { SourceError, type Trouble } from './source-error.ts';

const MOST_MESSAGE_BYTES = 8 * 2 ** 20;
const MOST_WAITING = 1_000;
const TROUBLE_OF: Partial<Record<number, Trouble>> = { 401: 'key', 403: 'key', 429: 'quota' };

export interface SocketMessage {
  text: string;
  reply: (message: unknown) => void;
}

/**
 * A WebSocket's messages, until the signal aborts. It throws when the socket closes, or has said
 * nothing for `quietMs`: one whose peer is gone can stay open for hours.
 */
export async function* vendorSocket(
  client: HttpClient,
  url: string,
  quietMs: number,
  signal: AbortSignal,
): AsyncIterable<SocketMessage> {
  if (signal.aborted) return;
  const target = new URL(url);
  const via = client.via(target);
  const socket = new WebSocket(url, {
    maxPayload: MOST_MESSAGE_BYTES,
    ...client.socketOptions(target),
  });
  const reply = (message: unknown): void => socket.send(JSON.stringify(message));
  let failure: SourceError | undefined;
  const fail = (trouble: Trouble, said: string): void => {
    failure ??= new SourceError(trouble, said);
    socket.terminate();
  };
  let isWaiting = true;
  // The time that the caller takes over a message is no silence of the vendor's.
  const watchdog = setTimeout(() => {
    if (isWaiting) fail('outage', `the socket was silent for ${quietMs / 1000} s${via}`);
  }, quietMs);
  socket.on('unexpected-response', (_, { statusCode = 0 }) =>
    fail(TROUBLE_OF[statusCode] ?? 'outage', `${statusCode} in place of a socket${via}`),
  );
  // Ending a socket that is still connecting is an error too, which nobody is left to hear.
  socket.on('error', () => undefined);
  const options = { signal, close: ['close'], highWaterMark: MOST_WAITING };
  try {
    for await (const [data] of on(socket, 'message', options) as AsyncIterable<[Buffer]>) {
      if (signal.aborted) return;
      isWaiting = false;
      yield { text: data.toString(), reply };
      isWaiting = true;
      watchdog.refresh();
    }
  } catch (error) {
    fail('outage', error instanceof ProxyError ? error.message : networkCause(error) + via);
  } finally {
    clearTimeout(watchdog);
    socket.terminate();
  }
  if (!signal.aborted) throw failure ?? new SourceError('outage', 'the socket was closed');
}
