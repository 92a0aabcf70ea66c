import staticFiles from '@fastify/static';
import swagger from '@fastify/swagger';
import websocket from '@fastify/websocket';
import fastify, { type FastifyError } from 'fastify';
import type { Logger } from 'pino';
import { codeOf, Failure, InputError, messageOf } from '../errors.ts';
import { packageFile } from '../package-files.ts';
import type { Api, Backend, SchemaTypes } from './api.ts';
import { HttpError } from './http-error.ts';
import { checkRequestPart } from './request-check.ts';
import { ROUTES } from './routes/index.ts';

const MOST_SOCKET_MESSAGE_BYTES = 64 * 1024;

export interface Address {
  host: string;
  port: number;
}

export async function createServer(backend: Backend, logger: Logger): Promise<Api> {
  const api: Api = fastify({
    loggerInstance: logger.child({}, { level: 'warn' }),
    forceCloseConnections: 'idle',
  }).withTypeProvider<SchemaTypes>();
  api.setValidatorCompiler(checkRequestPart);
  api.setErrorHandler((error: FastifyError, request, reply) => {
    const isExpected = error instanceof HttpError || (error.statusCode ?? 500) < 500;
    if (!isExpected) request.log.error({ err: error }, 'A request failed');
    if (error instanceof HttpError) void reply.headers(error.headers);
    const message = isExpected || error instanceof Failure ? error.message : 'An internal error.';
    return reply.code(error.statusCode ?? (error instanceof Failure ? 503 : 500)).send({ message });
  });
  api.setNotFoundHandler((_, reply) =>
    reply.code(404).send({ message: 'No such route. GET /api/v1/openapi.json lists them.' }),
  );
  await api.register(swagger, {
    openapi: { openapi: '3.1.0', info: { title: 'Tailwatch', version: '1' } },
  });
  await api.register(websocket, { options: { maxPayload: MOST_SOCKET_MESSAGE_BYTES } });
  await api.register(staticFiles, { root: packageFile('dist/web'), suppressWarning: true });
  api.get('/healthz', { schema: { summary: 'Whether the server listens' } }, () => ({ ok: true }));
  api.get('/api/v1/openapi.json', { schema: { summary: 'This description' } }, () => api.swagger());
  for (const register of ROUTES) register(api, backend);
  return api;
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
