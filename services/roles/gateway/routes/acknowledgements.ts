import {
  acknowledgementBody,
  acknowledgementResponse,
  type AcknowledgementResponse,
} from '../../../../streams/messages/rest/actions.ts';
import { universeQuery } from '../../../../streams/messages/rest/parts.ts';
import { shown } from '../../../../streams/schema/explain.ts';
import { loadBook } from '../../../log/saved.ts';
import type { Routes } from '../api.ts';
import { HttpError } from '../http-error.ts';
import { pastAlerts } from '../past-alerts.ts';
import { command } from '../send-command.ts';
import { sign } from './signature.ts';

export const acknowledgementRoutes: Routes = (api, { served }) => {
  api.post(
    '/api/v1/acknowledgements',
    {
      schema: {
        summary: 'Say who is looking into a firing alert',
        response: { 200: acknowledgementResponse },
        querystring: universeQuery,
        body: acknowledgementBody,
      },
    },
    async (request): Promise<AcknowledgementResponse> => {
      const view = served.choose(request.query.universe);
      const { alert } = request.body;
      const acknowledgement = { ...sign(request, request.body), alert };
      if (!(await loadBook(view.log)).open.some(({ id }) => id === alert)) {
        const past = await pastAlerts(view, {
          since: 0,
          limit: 1,
          matches: ({ id }) => id === alert,
        });
        throw past.alerts.length > 0
          ? new HttpError(409, 'That alert has resolved. Only a firing one can be acknowledged.')
          : new HttpError(404, `There is no alert ${shown(alert)}. See GET /api/v1/alerts/open.`);
      }
      await command(view, { type: 'acknowledge', ...acknowledgement });
      return { acknowledgement };
    },
  );
};
