import {
  metricsResponse,
  readinessResponse,
} from '../../../../streams/messages/rest/operations.ts';
import type { Metrics } from '../../../platform/metrics/metrics.ts';
import type { Readiness } from '../../../platform/metrics/readiness.ts';
import type { Api } from '../api.ts';
import { HttpError } from '../http-error.ts';

const OPERATIONS = ['/healthz', '/readyz', '/metrics'];
const NO_GATEWAY = `This process is no gateway. It has only ${OPERATIONS.join(', ')}.`;

/** What every process serves, whichever roles it plays. */
export function operationsRoutes(api: Api, readiness: Readiness, metrics: Metrics): void {
  api.get(
    '/readyz',
    {
      config: { scope: 'public' },
      schema: {
        summary: 'Whether its dependencies answer; 503 names those that do not',
        response: { 200: readinessResponse, 503: readinessResponse },
      },
    },
    async (_, reply) => {
      const report = await readiness.report();
      return reply.code(report.ready ? 200 : 503).send(report);
    },
  );
  const schema = { summary: 'Metrics, for Prometheus', response: { 200: metricsResponse } };
  api.get('/metrics', { schema }, async (_, reply) => {
    const registry = await metrics.current();
    return reply.type(registry.contentType).send(await registry.metrics());
  });
}

/** A process that is no gateway has nothing to show but its own health. */
export function answerOnlyOperations(api: Api): void {
  api.addHook('onRequest', ({ routeOptions }, _, done) => {
    if (OPERATIONS.includes(routeOptions.url ?? '')) done();
    else done(new HttpError(404, NO_GATEWAY));
  });
}
