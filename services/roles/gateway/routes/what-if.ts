import { universeQuery } from '../../../../streams/messages/rest/parts.ts';
import {
  type Shock,
  shockSchema,
  whatIfResponse,
  type WhatIfResponse,
} from '../../../../streams/messages/rest/what-if.ts';
import { groupsOf, SYSTEM, type Universe } from '../../../../streams/messages/universe.ts';
import { shown } from '../../../../streams/schema/explain.ts';
import { WHAT_IF_INPUTS } from '../../../../streams/what-if/what-if.ts';
import type { Routes } from '../api.ts';
import { HttpError } from '../http-error.ts';
import { RequestQueue } from '../request-queue.ts';

const MOST_WAITING = 64;

export const whatIfRoutes: Routes = (api, { served }) => {
  // The engine's thread does the work, so ticks wait for one what-if at the most.
  const queue = new RequestQueue('what-if questions', MOST_WAITING);

  api.post(
    '/api/v1/what-if',
    {
      config: { scope: 'read' },
      schema: {
        summary: 'The headline readings under a shock, beside the live ones',
        response: { 200: whatIfResponse },
        querystring: universeQuery,
        body: shockSchema,
      },
    },
    async ({ query: asked, body: shock, socket }): Promise<WhatIfResponse> => {
      const { latest, models, universe } = served.choose(asked.universe);
      checkSubjects(shock, universe);
      return queue.serve(socket, async () => {
        const { moment } = latest;
        if (!moment) throw new HttpError(409, 'There are no readings yet. Try again later.');
        const live = latest.select({ measures: WHAT_IF_INPUTS });
        return { moment, readings: await models.whatIf(live, shock) };
      });
    },
  );
};

function checkSubjects({ spreads = [], defaults = [] }: Shock, { firms }: Universe): void {
  const ids = new Set(firms.map(({ id }) => id));
  const subjects = new Set([SYSTEM, ...ids, ...firms.flatMap(groupsOf)]);
  const unknown =
    spreads.find(({ subject }) => !subjects.has(subject))?.subject ??
    defaults.find((id) => !ids.has(id));
  if (unknown === undefined) return;
  throw new HttpError(400, `There is no ${shown(unknown)}. GET /api/v1/universe lists the firms.`);
}
