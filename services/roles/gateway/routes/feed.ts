import Type from 'typebox';
import { type Reject, REJECT_REASONS } from '../../../../streams/messages/rejects.ts';
import { feedAnswer, rejectsAnswer } from '../../../../streams/messages/rest/feed.ts';
import type { RejectsResponse } from '../../../../streams/messages/rest/responses.ts';
import type { RunLog } from '../../../log/log.ts';
import { query, type Routes } from '../api.ts';

const PAGE = 1_000;

export const feedRoutes: Routes = (api, { served, feedStatusOf }) => {
  api.get(
    '/api/v1/feed',
    {
      schema: {
        summary: "The feed's counters, held spikes and halts",
        response: { 200: feedAnswer },
        querystring: query({}),
      },
    },
    (request) => feedStatusOf(served.choose(request.query.universe)),
  );

  api.get(
    '/api/v1/rejects',
    {
      schema: {
        summary: 'Rejected messages with their reasons, newest first',
        response: { 200: rejectsAnswer },
        querystring: query({
          reason: Type.Optional(Type.Enum(Object.keys(REJECT_REASONS))),
          instrument: Type.Optional(Type.String()),
          before: Type.Optional(Type.Integer({ minimum: 1, description: "A reject's seq." })),
          limit: Type.Optional(Type.Integer({ minimum: 1, maximum: PAGE })),
        }),
      },
    },
    async ({ query: asked }): Promise<RejectsResponse> => {
      const { log } = served.choose(asked.universe);
      const { reason, instrument, before = Infinity, limit = 100 } = asked;
      const rejects: Reject[] = [];
      for await (const reject of newestFirst(log, before)) {
        if (reason !== undefined && reject.reason !== reason) continue;
        if (instrument !== undefined && !reject.input.includes(JSON.stringify(instrument)))
          continue;
        if (rejects.push(reject) === limit) break;
      }
      return { rejects };
    },
  );
};

async function* newestFirst(log: RunLog, before: number): AsyncIterable<Reject> {
  let last = Math.min(before - 1, (await log.newest('rejects'))?.seq ?? 0);
  for (; last > 0; last -= PAGE) {
    const page = await log.read('rejects', Math.max(0, last - PAGE), Math.min(PAGE, last));
    const wanted = page.filter(({ seq }) => seq <= last);
    if (wanted.length === 0) return;
    yield* wanted.reverse();
  }
}
