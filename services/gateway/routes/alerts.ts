import Type from 'typebox';
import { query, type Routes } from '../api.ts';

export const alertRoutes: Routes = (api, { desk }) => {
  api.get(
    '/api/v1/alerts',
    {
      schema: {
        summary: 'Alerts, oldest first',
        querystring: query({ since: Type.Optional(Type.Integer({ minimum: 0 })) }),
      },
    },
    ({ query: { universe, since = 0 } }) => {
      const view = desk.choose(universe);
      return { alerts: view.alerts.filter((alert) => alert.seq > since && view.stands(alert)) };
    },
  );
};
