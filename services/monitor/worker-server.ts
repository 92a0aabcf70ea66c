import type { Api } from '../gateway/api.ts';
import { HttpError } from '../gateway/http-error.ts';

const OPERATIONS = ['/healthz', '/readyz', '/metrics'];
const NO_GATEWAY = `This process is no gateway. It has only ${OPERATIONS.join(', ')}.`;

/** A process that is no gateway has nothing to show but its own health. */
export function answerOnlyOperations(server: Api): void {
  server.addHook('onRequest', ({ routeOptions }, _, done) => {
    if (OPERATIONS.includes(routeOptions.url ?? '')) done();
    else done(new HttpError(404, NO_GATEWAY));
  });
}
