import swagger from '@fastify/swagger';
import { scopesFor } from './access/guard.ts';
import type { Api } from './api.ts';
import { refusalResponse } from './responses.ts';

/** Serves an OpenAPI document of the routes that are registered from here on. */
export async function describeRoutes(api: Api): Promise<void> {
  // Response schemas only describe. Compiled, they would silently drop any key that they lack.
  api.setSerializerCompiler(() => (value) => JSON.stringify(value));
  api.addHook('onRoute', (route) => {
    const scopes = scopesFor(String(route.method), route.config?.scope);
    const response = route.schema?.response ?? { 200: { description: 'Done.' } };
    route.schema = {
      ...route.schema,
      security: scopes.map((scope) => ({ token: [scope] })),
      response: { ...response, '4xx': refusalResponse },
    };
  });
  await api.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      info: { title: 'Tailwatch', version: '1' },
      components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
    },
  });
  api.get('/api/v1/openapi.json', { schema: { summary: 'This description' } }, () => api.swagger());
}
