import { metricsAnswer, readinessAnswer } from '../gateway/answers/monitor.ts';
import type { Api } from '../gateway/api.ts';
import type { Metrics } from './metrics.ts';
import type { Readiness } from './readiness.ts';

/** What every process serves, whichever roles it plays. */
export function operationsRoutes(api: Api, readiness: Readiness, metrics: Metrics): void {
  api.get(
    '/readyz',
    {
      config: { scope: 'public' },
      schema: {
        summary: 'Whether its dependencies answer; 503 names those that do not',
        response: { 200: readinessAnswer, 503: readinessAnswer },
      },
    },
    async (_, reply) => {
      const report = await readiness.report();
      return reply.code(report.ready ? 200 : 503).send(report);
    },
  );
  const schema = { summary: 'Metrics, for Prometheus', response: { 200: metricsAnswer } };
  api.get('/metrics', { schema }, async (_, reply) => {
    const registry = await metrics.current();
    return reply.type(registry.contentType).send(await registry.metrics());
  });
}
