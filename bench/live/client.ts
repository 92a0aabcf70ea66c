import { once } from 'node:events';
import WebSocket from 'ws';
import type { Server } from '../monitor.ts';

/** A WebSocket client that has subscribed to these subjects' readings, or to all. */
export async function subscribe({ url }: Server, subjects?: string[]): Promise<WebSocket> {
  const socket = new WebSocket(`${url.replace('http', 'ws')}/ws?since=0`);
  await once(socket, 'open');
  socket.send(JSON.stringify({ type: 'subscribe', readings: { subjects } }));
  await receives(socket, '"snapshot":true');
  return socket;
}

/** Resolves at the first message with all of these pieces of text. Parsing would slow a thousand. */
export function receives(socket: WebSocket, ...pieces: string[]): Promise<void> {
  return new Promise((resolve) => {
    socket.on('message', function look(message: Buffer): void {
      if (!pieces.every((piece) => message.includes(piece))) return;
      socket.off('message', look);
      resolve();
    });
  });
}
