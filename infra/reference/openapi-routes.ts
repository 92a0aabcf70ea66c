import { pino } from 'pino';
import { Metrics } from '../../services/platform/metrics/metrics.ts';
import { Readiness } from '../../services/platform/metrics/readiness.ts';
import { readAccess } from '../../services/roles/gateway/access/access.ts';
import type { Backend } from '../../services/roles/gateway/api.ts';
import { operationsRoutes } from '../../services/roles/gateway/routes/operations.ts';
import { ServedRuns } from '../../services/roles/gateway/served-runs.ts';
import { createServer } from '../../services/roles/gateway/server.ts';
import type { Schema } from './schema-keys.ts';

interface Operation {
  summary?: string;
  description?: string;
  security?: { token?: string[] }[];
  parameters?: {
    name: string;
    in: string;
    required?: boolean;
    description?: string;
    schema: Schema;
  }[];
  requestBody?: { content: Record<string, { schema: Schema }> };
}

export interface Route extends Operation {
  method: string;
  path: string;
}

/** The routes in the OpenAPI document of a gateway that never listens, and so needs no data. */
export async function readRoutes(): Promise<Route[]> {
  const access = readAccess({ locate: (path) => path }, '127.0.0.1', {});
  const backend = { access, served: new ServedRuns() } as Backend;
  const api = await createServer(backend, pino({ enabled: false }));
  operationsRoutes(api, new Readiness(), new Metrics());
  await api.ready();
  const paths = api.swagger().paths as Record<string, Record<string, Operation>>;
  await api.close();
  return Object.entries(paths).flatMap(([path, operations]) =>
    Object.entries(operations).map(([method, operation]) => ({
      ...operation,
      method: method.toUpperCase(),
      path,
    })),
  );
}
