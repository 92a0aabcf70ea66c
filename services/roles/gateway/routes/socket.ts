import type { FastifyRequest } from 'fastify';
import { type AlertFilter, alertFilterSchema } from '../../../../streams/messages/alert-filter.ts';
import { socketQuery } from '../../../../streams/messages/rest/alerts.ts';
import { explain, sentenceOf } from '../../../../streams/schema/explain.ts';
import { commaList, type Routes } from '../api.ts';
import { HttpError } from '../http-error.ts';
import { Clients, type Joining, startOf } from '../socket/clients.ts';

/** A client that does not read cannot finish the closing handshake. */
const CLOSING_MS = 1_000;

export const socketRoutes: Routes = (api, { served, access }) => {
  const clients = new Clients(served);
  const joinings = new WeakMap<FastifyRequest['raw'], Joining>();

  api.get(
    '/ws',
    {
      websocket: true,
      schema: { querystring: socketQuery },
      // The start is fixed before the handshake ends, so whatever follows it reaches the client.
      preHandler: async ({ query: asked, raw, caller, ws }) => {
        if (!ws) throw new HttpError(426, 'This is a WebSocket. Connect with a WebSocket client.');
        if (clients.size >= access.limits.sockets) {
          const message = `The monitor serves ${access.limits.sockets} sockets at most.`;
          throw new HttpError(503, message, { 'retry-after': '5' });
        }
        const filter = filterOf(asked);
        const start = await startOf(served.chooseAll(asked.universe), asked.since);
        joinings.set(raw, { start, filter, isAllowed: () => !caller.hasEnded?.() });
      },
    },
    (socket, { raw }) => {
      const joining = joinings.get(raw);
      return joining && clients.serve(socket, joining);
    },
  );

  api.addHook('preClose', (done) => {
    clients.close();
    const sockets = api.websocketServer.clients;
    setTimeout(() => sockets.forEach((socket) => socket.terminate()), CLOSING_MS).unref();
    done();
  });
};

function filterOf(asked: Partial<Record<string, string>>): AlertFilter {
  const filter = {
    severities: commaList(asked.severity),
    rules: commaList(asked.rule),
    measures: commaList(asked.measure),
    subjects: commaList(asked.subject),
  };
  const problem = explain(alertFilterSchema, filter);
  if (problem) throw new HttpError(400, sentenceOf(problem, 'The query'));
  return filter as AlertFilter;
}
