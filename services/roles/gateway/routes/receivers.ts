import { universeQuery } from '../../../../streams/messages/rest/parts.ts';
import { receiversResponse } from '../../../../streams/messages/rest/receivers.ts';
import { loadReceivers } from '../../../log/saved.ts';
import type { Routes } from '../api.ts';

export const receiverRoutes: Routes = (api, { served }) => {
  api.get(
    '/api/v1/receivers',
    {
      schema: {
        summary: 'Whether each receiver takes its notifications, and why not',
        response: { 200: receiversResponse },
        querystring: universeQuery,
      },
    },
    async ({ query }) => ({ receivers: await loadReceivers(served.choose(query.universe).log) }),
  );
};
