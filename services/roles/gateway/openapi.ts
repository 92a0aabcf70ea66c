import swagger from '@fastify/swagger';
import { errorResponse } from '../../../streams/messages/rest/parts.ts';
import { scopesFor, SESSION_COOKIE } from './access/guard.ts';
import type { Api } from './api.ts';

const PREFIX = '/api/v1';

/** Serves an OpenAPI document of the routes that are registered from here on. */
export async function describeRoutes(api: Api): Promise<void> {
  // Response schemas only describe. Compiled, they would silently drop any key that they lack.
  api.setSerializerCompiler(() => (value) => JSON.stringify(value));
  api.addHook('onRoute', (route) => {
    const method = String(route.method);
    route.schema = {
      ...route.schema,
      operationId: operationIdOf(method, route.url),
      security: scopesFor(method, route.config?.scope).flatMap(
        (scope): Record<string, string[]>[] => [{ token: [scope] }, { session: [scope] }],
      ),
      response: { ...(route.schema?.response ?? {}), '4xx': errorResponse, '5xx': errorResponse },
    };
  });
  await api.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      info: { title: 'Tailwatch', version: '1' },
      components: {
        securitySchemes: {
          token: { type: 'http', scheme: 'bearer' },
          session: { type: 'apiKey', in: 'cookie', name: SESSION_COOKIE },
        },
      },
    },
  });
  const response = { 200: { description: 'An OpenAPI 3.1 document.', type: 'object' } };
  api.get(`${PREFIX}/openapi.json`, { schema: { summary: 'This description', response } }, () =>
    api.swagger(),
  );
}

/** What generated clients name their methods after, such as `postSilencesEnd`. */
function operationIdOf(method: string, url: string): string {
  const words = url.replace(PREFIX, '').match(/(?<=[/-])[a-z]+/g) ?? [];
  return [method.toLowerCase(), ...words.map((word) => word[0].toUpperCase() + word.slice(1))].join(
    '',
  );
}
