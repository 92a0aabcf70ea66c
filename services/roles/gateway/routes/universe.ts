import { CATALOGUE, MEASURE_NAMES } from '../../../../streams/measures/catalogue.ts';
import { modelParams, modelResponse } from '../../../../streams/messages/rest/models.ts';
import { universeQuery } from '../../../../streams/messages/rest/parts.ts';
import {
  measuresResponse,
  universeResponse,
  type UniverseResponse,
  universesResponse,
  type UniversesResponse,
} from '../../../../streams/messages/rest/universe.ts';
import { shown } from '../../../../streams/schema/explain.ts';
import type { Routes } from '../api.ts';
import { HttpError } from '../http-error.ts';
import type { RunView } from '../run-view.ts';

function describe({ universe, log, replay }: RunView): UniverseResponse {
  return { ...universe, run: log.key.run, replay };
}

export const universeRoutes: Routes = (api, { served }) => {
  const schema = { summary: 'The universes of this monitor', response: { 200: universesResponse } };
  api.get('/api/v1/universes', { schema }, (): UniversesResponse => ({
    universes: served.all().map((view) => {
      const { id, name, run, replay, simulated } = describe(view);
      return { id, name, run, replay, simulated };
    }),
  }));

  api.get(
    '/api/v1/universe',
    {
      // A producer asks which instruments there are.
      config: { scope: ['read', 'ingest'] },
      schema: {
        summary: "A universe's firms, calendar and settings",
        response: { 200: universeResponse },
        querystring: universeQuery,
      },
    },
    (request) => describe(served.choose(request.query.universe)),
  );

  api.get(
    '/api/v1/measures',
    { schema: { summary: 'The catalogue of measures', response: { 200: measuresResponse } } },
    () => ({
      measures: MEASURE_NAMES.map((name) => ({ name, ...CATALOGUE[name] })),
    }),
  );

  api.get(
    '/api/v1/models/:name',
    {
      schema: {
        summary: "A model's current state, such as its fitted parameters",
        response: { 200: modelResponse },
        params: modelParams,
        querystring: universeQuery,
      },
    },
    async ({ params: { name }, query: { universe } }) => {
      const model = await served.choose(universe).models.inspect(name);
      if (model !== undefined) return model;
      throw new HttpError(404, `No model ${shown(name)} is running, or it has nothing to show.`);
    },
  );
};
