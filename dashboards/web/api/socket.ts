import { effect } from '@preact/signals';
import type { ServerMessage } from '../../../streams/messages/socket.ts';
import { subscription } from '../state/subscription.ts';
import { searchOf } from './client.ts';

/** Heartbeats come every few seconds, so this much silence means that the line is dead. */
const SILENCE_MS = 15_000;

export interface SocketListener {
  opened(): void;

  received(message: ServerMessage): void;
}

/** Follows a universe. Resolves when the socket closes or goes silent, or the signal aborts. */
export function listen(
  universe: string,
  listener: SocketListener,
  signal: AbortSignal,
): Promise<void> {
  const url = new URL(`ws${searchOf({ universe })}`, location.href);
  url.protocol = url.protocol.replace('http', 'ws');
  const socket = new WebSocket(url);
  return new Promise((resolve) => {
    let stopSubscribing: (() => void) | undefined;
    const end = (): void => {
      clearTimeout(watchdog);
      stopSubscribing?.();
      socket.onopen = socket.onmessage = socket.onclose = null;
      socket.close();
      resolve();
    };
    let watchdog = window.setTimeout(end, SILENCE_MS);
    signal.addEventListener('abort', end);
    socket.onclose = end;
    socket.onopen = () => {
      listener.opened();
      stopSubscribing = effect(() => {
        socket.send(JSON.stringify({ type: 'subscribe', readings: subscription.value }));
      });
    };
    socket.onmessage = ({ data }: MessageEvent<string>) => {
      clearTimeout(watchdog);
      watchdog = window.setTimeout(end, SILENCE_MS);
      listener.received(JSON.parse(data) as ServerMessage);
    };
  });
}
