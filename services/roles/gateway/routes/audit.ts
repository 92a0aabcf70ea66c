import {
  auditQuery,
  auditResponse,
  type AuditResponse,
} from '../../../../streams/messages/rest/actions.ts';
import type { Routes } from '../api.ts';
import { auditCsv, auditTrail } from '../audit-trail.ts';

export const auditRoutes: Routes = (api, { served }) => {
  api.get(
    '/api/v1/audit',
    {
      schema: {
        summary: 'Every acknowledgement, silence, and change of rules or firms, oldest first',
        response: { 200: auditResponse },
        querystring: auditQuery,
      },
    },
    async ({ query: { universe, format } }, reply): Promise<AuditResponse | string> => {
      const { earlier, log } = served.choose(universe);
      const entries = await auditTrail([...earlier.map((each) => each.log), log]);
      if (format !== 'csv') return { entries };
      void reply
        .type('text/csv; charset=utf-8')
        .header('content-disposition', 'attachment; filename="audit.csv"');
      return auditCsv(entries);
    },
  );
};
