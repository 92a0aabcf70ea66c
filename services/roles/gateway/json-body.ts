import { excessOf, shapeOf } from '../../platform/json-shape.ts';
import type { Api } from './api.ts';
import { HttpError } from './http-error.ts';

/** Room for a what-if that names every firm of the largest universe twice. */
const MOST_VALUES = 25_000;

/** Has every JSON body measured before it is parsed. */
export function boundJsonBodies(api: Api): void {
  const parse = api.getDefaultJsonParser('error', 'error');
  api.addContentTypeParser<string>(
    'application/json',
    { parseAs: 'string' },
    (request, body, done) => {
      const excess = excessOf(shapeOf(body), MOST_VALUES);
      if (!excess) return parse(request, body, done);
      done(new HttpError(400, `The body is ${excess}. GET /api/v1/openapi.json gives its shape.`));
    },
  );
}
