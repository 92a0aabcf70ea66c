import type { Reject } from '../../../../streams/messages/rejects.ts';
import {
  feedResponse,
  rejectsQuery,
  rejectsResponse,
  type RejectsResponse,
} from '../../../../streams/messages/rest/feed.ts';
import { universeQuery } from '../../../../streams/messages/rest/parts.ts';
import type { RunLog } from '../../../log/log.ts';
import type { Routes } from '../api.ts';
import { warmUpProgress } from '../warm-up-progress.ts';

const PAGE = 1_000;

export const feedRoutes: Routes = (api, { served, feedStatusOf }) => {
  api.get(
    '/api/v1/feed',
    {
      schema: {
        summary: "The feed's counters, held spikes and halts",
        response: { 200: feedResponse },
        querystring: universeQuery,
      },
    },
    async (request) => {
      const view = served.choose(request.query.universe);
      return { ...(await feedStatusOf(view)), warmUp: await warmUpProgress(view.log) };
    },
  );

  api.get(
    '/api/v1/rejects',
    {
      schema: {
        summary: 'Rejected messages with their reasons, newest first',
        response: { 200: rejectsResponse },
        querystring: rejectsQuery,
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
