import staticFiles from '@fastify/static';
import websocket from '@fastify/websocket';
import fastify, { type FastifyError, type FastifyInstance } from 'fastify';
import type { Logger } from 'pino';
import { healthResponse } from '../../../streams/messages/rest/operations.ts';
import { codeOf, Failure, InputError, messageOf } from '../../platform/errors.ts';
import { packageFile } from '../../platform/package-files.ts';
import type { Access } from './access/access.ts';
import { guard } from './access/guard.ts';
import { SignOutStore } from './access/sign-out-store.ts';
import type { Api, Backend, SchemaTypes } from './api.ts';
import { HttpError } from './http-error.ts';
import { boundJsonBodies } from './json-body.ts';
import { describeRoutes } from './openapi.ts';
import { checkRequestPart } from './request-check.ts';
import { ROUTES } from './routes/index.ts';
import { sessionRoutes } from './routes/session.ts';

const MOST_SOCKET_MESSAGE_BYTES = 64 * 1024;
/** Room for a cursor that covers 1,000 universes. */
const MOST_HEADER_BYTES = 96 * 1024;
const REQUEST_TIMEOUT_MS = 60_000;

export interface Address {
  host: string;
  port: number;
}

export async function createServer(backend: Backend, logger: Logger): Promise<Api> {
  const api = bareServer(backend.access, logger);
  api.setValidatorCompiler(checkRequestPart);
  boundJsonBodies(api);
  api.setErrorHandler((error: FastifyError, request, reply) => {
    if (error instanceof InputError) return reply.code(400).send({ message: error.message });
    const isExpected = error instanceof HttpError || (error.statusCode ?? 500) < 500;
    if (!isExpected) request.log.error({ err: error }, 'A request failed');
    if (error instanceof HttpError) void reply.headers(error.headers);
    const message = isExpected || error instanceof Failure ? error.message : 'An internal error.';
    return reply.code(error.statusCode ?? (error instanceof Failure ? 503 : 500)).send({ message });
  });
  api.setNotFoundHandler((_, reply) =>
    reply.code(404).send({ message: 'No such route. GET /api/v1/openapi.json lists them.' }),
  );
  // Before the guard, or a handshake that the guard refuses would leave its connection open.
  await api.register(websocket, {
    options: { maxPayload: MOST_SOCKET_MESSAGE_BYTES, autoPong: false },
    // `ws` has told the client why, and is closing the socket.
    errorHandler: (error, _, { log }) => {
      if (!codeOf(error)?.startsWith('WS_ERR')) log.error({ err: error }, 'A socket failed');
    },
    preClose: (done) => done(),
  });
  const signOuts = storeSignOuts(api, backend, logger);
  await guard(api, backend.access, signOuts);
  await describeRoutes(api);
  await api.register(servePage);
  api.get(
    '/healthz',
    {
      config: { scope: 'public' },
      schema: { summary: 'Whether the server listens', response: { 200: healthResponse } },
    },
    () => ({ ok: true }),
  );
  await api.register((scope) => {
    const routes = scope as unknown as Api;
    routes.addHook('preValidation', async ({ query, routeOptions }) => {
      if (routeOptions.config.scope === 'public') return;
      const { universe } = query as { universe?: string };
      if (!backend.served.isReady(universe)) await backend.served.untilReady(universe);
    });
    for (const register of ROUTES) register(routes, backend);
    sessionRoutes(routes, backend.access, signOuts);
    return Promise.resolve();
  });
  return api;
}

function bareServer({ tls, trustProxy, limits }: Access, logger: Logger): Api {
  const http = { maxHeaderSize: MOST_HEADER_BYTES };
  const api: Api = fastify({
    ...(tls ? { https: { ...http, ...tls } } : { http }),
    loggerInstance: logger.child({}, { level: 'warn' }),
    forceCloseConnections: 'idle',
    requestTimeout: REQUEST_TIMEOUT_MS,
    trustProxy,
  }).withTypeProvider<SchemaTypes>();
  api.server.maxConnections = limits.connections;
  return api;
}

function storeSignOuts(api: Api, { access, served }: Backend, logger: Logger): SignOutStore {
  const store = new SignOutStore(access.sessions.signOuts, logger);
  if (access.tokens.length > 0) store.start(served);
  api.addHook('onClose', (_, done) => {
    store.stop();
    done();
  });
  return store;
}

/** The page's files hold no data, and its sign-in must load without a token. */
async function servePage(scope: FastifyInstance): Promise<void> {
  scope.addHook('onRoute', (route) => {
    route.config = { ...route.config, scope: 'public' };
  });
  await scope.register(staticFiles, { root: packageFile('dist/web'), suppressWarning: true });
}

/** Returns the URL that it listens on. */
export async function listen(api: Api, { host, port }: Address): Promise<string> {
  try {
    return await api.listen({ host, port });
  } catch (error) {
    if (codeOf(error) === 'EADDRINUSE') {
      throw new Failure(`Port ${port} on ${host} is in use. Free it, or pass another --port.`);
    }
    throw new InputError(
      `Cannot listen on ${host}, port ${port}: ${messageOf(error)}. Check --host and --port.`,
    );
  }
}
