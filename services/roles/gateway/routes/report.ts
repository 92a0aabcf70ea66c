import { reportQuery, reportResponse } from '../../../../streams/messages/rest/report.ts';
import type { Routes } from '../api.ts';

export const reportRoutes: Routes = (api, { served, reportOn }) => {
  api.get(
    '/api/v1/report',
    {
      schema: {
        summary: "The committee's report on a day, a week or a month",
        response: { 200: reportResponse },
        querystring: reportQuery,
      },
    },
    async ({ query: { universe, date, period = 'day', format = 'html' } }, reply) => {
      const report = await reportOn(served.choose(universe), { date, period });
      const { filename, contentType, content } = await report.file(format);
      const safeName = filename.replace(/[^\w.-]/g, '-');
      return reply
        .type(contentType)
        .header('content-disposition', `attachment; filename="${safeName}"`)
        .send(Buffer.from(content));
    },
  );
};
