import { rulesResponse, type RulesResponse } from '../../../../streams/messages/rest/alerts.ts';
import { universeQuery } from '../../../../streams/messages/rest/parts.ts';
import { loadBook } from '../../../log/saved.ts';
import { tokenNameOf } from '../access/caller.ts';
import type { Routes } from '../api.ts';
import { HttpError } from '../http-error.ts';
import type { RulesWatcher } from '../rules-watcher.ts';
import type { RunView } from '../run-view.ts';

export const ruleRoutes: Routes = (api, { served, watchers = [] }) => {
  const watcherOf = (view: RunView): RulesWatcher | undefined =>
    watchers.find(({ universe }) => universe.id === view.universe.id);
  const rulesOf = async (view: RunView): Promise<RulesResponse> => ({
    rules: (await loadBook(view.log)).rules,
    error: watcherOf(view)?.error ?? null,
  });

  api.get(
    '/api/v1/rules',
    {
      schema: {
        summary: 'The rules in force, and how each stands',
        response: { 200: rulesResponse },
        querystring: universeQuery,
      },
    },
    ({ query: { universe } }) => rulesOf(served.choose(universe)),
  );

  api.post(
    '/api/v1/rules/reload',
    {
      schema: {
        summary: 'Read the rules file again',
        response: { 200: rulesResponse },
        querystring: universeQuery,
      },
    },
    async ({ query: { universe }, caller }) => {
      const view = served.choose(universe);
      const watcher = watcherOf(view);
      if (!watcher) throw new HttpError(409, 'This process has no rules file for that universe.');
      await watcher.reload(view, caller.name ?? 'REST', tokenNameOf(caller));
      return rulesOf(view);
    },
  );
};
