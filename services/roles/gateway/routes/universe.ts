import Type from 'typebox';
import { CATALOGUE, MEASURE_NAMES } from '../../../../streams/measures/catalogue.ts';
import {
  measuresAnswer,
  universeAnswer,
  universesAnswer,
} from '../../../../streams/messages/rest/monitor.ts';
import { modelAnswer } from '../../../../streams/messages/rest/readings.ts';
import type { UniverseResponse } from '../../../../streams/messages/rest/responses.ts';
import { shown } from '../../../../streams/schema/explain.ts';
import { query, type Routes } from '../api.ts';
import { HttpError } from '../http-error.ts';
import type { RunView } from '../run-view.ts';

function describe({ universe, log, replay }: RunView): UniverseResponse {
  return { ...universe, run: log.key.run, replay };
}

export const universeRoutes: Routes = (api, { served }) => {
  const schema = { summary: 'The universes of this monitor', response: { 200: universesAnswer } };
  api.get('/api/v1/universes', { schema }, () => ({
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
        response: { 200: universeAnswer },
        querystring: query({}),
      },
    },
    (request) => describe(served.choose(request.query.universe)),
  );

  api.get(
    '/api/v1/measures',
    { schema: { summary: 'The catalogue of measures', response: { 200: measuresAnswer } } },
    () => ({
      measures: MEASURE_NAMES.map((name) => ({ name, ...CATALOGUE[name] })),
    }),
  );

  api.get(
    '/api/v1/models/:name',
    {
      schema: {
        summary: "A model's current state, such as its fitted parameters",
        response: { 200: modelAnswer },
        params: Type.Object({ name: Type.String() }),
        querystring: query({}),
      },
    },
    async ({ params: { name }, query: { universe } }) => {
      const model = await served.choose(universe).models.inspect(name);
      if (model !== undefined) return model;
      throw new HttpError(404, `No model ${shown(name)} is running, or it has nothing to show.`);
    },
  );
};
