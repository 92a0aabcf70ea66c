import Type from 'typebox';
import { auditAnswer } from '../../../../streams/messages/rest/alerts.ts';
import type { AuditResponse } from '../../../../streams/messages/rest/responses.ts';
import { query, type Routes } from '../api.ts';
import { auditCsv, auditTrail } from '../audit-trail.ts';

export const auditRoutes: Routes = (api, { served }) => {
  api.get(
    '/api/v1/audit',
    {
      schema: {
        summary: 'Every acknowledgement, silence and change of rules, oldest first',
        response: { 200: auditAnswer },
        querystring: query({ format: Type.Optional(Type.Enum(['json', 'csv'])) }),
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
