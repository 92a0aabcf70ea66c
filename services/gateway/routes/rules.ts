import { loadBook } from '../../alerts/book.ts';
import type { RulesResponse } from '../../alerts/responses.ts';
import type { RuleKeeper } from '../../alerts/rule-keeper.ts';
import { InputError } from '../../errors.ts';
import { rulesAnswer } from '../answers/alerts.ts';
import { query, type Routes } from '../api.ts';
import { HttpError } from '../http-error.ts';
import type { RunView } from '../run-view.ts';

export const ruleRoutes: Routes = (api, { desk, keepers = [] }) => {
  const querystring = query({});
  const keeperOf = (view: RunView): RuleKeeper | undefined =>
    keepers.find(({ universe }) => universe.id === view.universe.id);
  const rulesOf = async (view: RunView): Promise<RulesResponse> => ({
    rules: (await loadBook(view.log)).rules,
    error: keeperOf(view)?.error ?? null,
  });

  api.get(
    '/api/v1/rules',
    {
      schema: {
        summary: 'The rules in force, and how each stands',
        response: { 200: rulesAnswer },
        querystring,
      },
    },
    ({ query: { universe } }) => rulesOf(desk.choose(universe)),
  );

  api.post(
    '/api/v1/rules/reload',
    {
      schema: { summary: 'Read the rules file again', response: { 200: rulesAnswer }, querystring },
    },
    async ({ query: { universe }, caller }) => {
      const view = desk.choose(universe);
      const keeper = keeperOf(view);
      if (!keeper) throw new HttpError(409, 'This process has no rules file for that universe.');
      await keeper.reload(view, caller.name ?? 'REST', caller.name).catch((error: unknown) => {
        throw error instanceof InputError ? new HttpError(400, error.message) : error;
      });
      return rulesOf(view);
    },
  );
};
