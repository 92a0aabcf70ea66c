import Type from 'typebox';
import type { WebSocket } from 'ws';
import type { ReadingBatch } from '../../../streams/messages/readings.ts';
import { query, type Routes } from '../api.ts';
import type { ReadingFilter } from '../board.ts';
import type { RunView } from '../run-view.ts';

const MOST_BUFFERED_BYTES = 2 ** 20;

export const socketRoutes: Routes = (api, { desk }) => {
  const querystring = query({ since: Type.Optional(Type.Integer({ minimum: 0 })) });
  api.get('/ws', { websocket: true, schema: { querystring, hide: true } }, (socket, request) => {
    const view = desk.choose(request.query.universe);
    const closed = new AbortController();
    let filter: ReadingFilter | undefined;
    const readings = view.readings.subscribe((batch) => {
      if (filter && socket.bufferedAmount < MOST_BUFFERED_BYTES)
        sendReadings(socket, batch, filter);
    });
    socket.on('message', (data: Buffer) => {
      try {
        filter = (JSON.parse(data.toString()) as { readings?: ReadingFilter }).readings;
      } catch {
        socket.send(JSON.stringify({ type: 'error', message: 'The message is not valid JSON.' }));
      }
    });
    socket.on('close', () => {
      readings.unsubscribe();
      closed.abort();
    });
    void sendAlerts(socket, view, request.query.since ?? view.alerts.length, closed.signal);
  });
};

async function sendAlerts(
  socket: WebSocket,
  view: RunView,
  since: number,
  signal: AbortSignal,
): Promise<void> {
  for (let sent = since; !signal.aborted; sent++) {
    await view.changed.until(() => view.alerts.length > sent, signal);
    await new Promise((resolve) => socket.send(JSON.stringify(view.alerts[sent] ?? {}), resolve));
  }
}

function sendReadings(socket: WebSocket, batch: ReadingBatch, filter: ReadingFilter): void {
  const readings = batch.readings.filter(
    ({ measure, subject }) =>
      (filter.measures?.includes(measure) ?? true) && (filter.subjects?.includes(subject) ?? true),
  );
  if (readings.length > 0) socket.send(JSON.stringify({ ...batch, readings }));
}
