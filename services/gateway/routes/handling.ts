import { randomUUID } from 'node:crypto';
import type { FastifyRequest } from 'fastify';
import Type from 'typebox';
import type { Signature } from '../../../streams/messages/actions.ts';
import { shown } from '../../../streams/schema/explain.ts';
import { auditCsv, auditTrail } from '../../alerts/audit.ts';
import { loadBook } from '../../alerts/book.ts';
import { command } from '../../alerts/command.ts';
import { pastAlerts } from '../../alerts/past-alerts.ts';
import type { AcknowledgementResponse, AuditResponse } from '../../alerts/responses.ts';
import { acknowledgementAnswer, auditAnswer } from '../answers/alerts.ts';
import { query, type Routes } from '../api.ts';
import { HttpError } from '../http-error.ts';

const words = (maxLength: number): Type.TString => Type.String({ pattern: '\\S', maxLength });

export const signatureFields = {
  /** May be left out with a token, whose name then stands in. */
  by: Type.Optional(words(100)),
  reason: words(1_000),
};

export function sign(
  { caller }: Pick<FastifyRequest, 'caller'>,
  { by = caller.name, reason }: { by?: string; reason: string },
): Signature {
  if (by === undefined) throw new HttpError(400, 'The body lacks by. Say who is doing this.');
  return { id: randomUUID(), by, token: caller.name, reason, at: new Date().toISOString() };
}

export const handlingRoutes: Routes = (api, { desk }) => {
  api.post(
    '/api/v1/acknowledgements',
    {
      schema: {
        summary: 'Say who is looking into a firing alert',
        response: { 200: acknowledgementAnswer },
        querystring: query({}),
        body: Type.Object(
          { alert: words(1_000), ...signatureFields },
          { additionalProperties: false },
        ),
      },
    },
    async (request): Promise<AcknowledgementResponse> => {
      const view = desk.choose(request.query.universe);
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
      const { earlier, log } = desk.choose(universe);
      const entries = await auditTrail([...earlier.map((each) => each.log), log]);
      if (format !== 'csv') return { entries };
      void reply
        .type('text/csv; charset=utf-8')
        .header('content-disposition', 'attachment; filename="audit.csv"');
      return auditCsv(entries);
    },
  );
};
