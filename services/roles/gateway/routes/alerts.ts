import Type, { type Static, type TObject } from 'typebox';
import { isDate } from '../../../../streams/dates.ts';
import { type Alert, SEVERITIES } from '../../../../streams/messages/alerts.ts';
import { parseTime } from '../../../../streams/messages/parse-input.ts';
import { alertsAnswer, openAlertsAnswer } from '../../../../streams/messages/rest/alerts.ts';
import type {
  AlertsResponse,
  OpenAlertsResponse,
} from '../../../../streams/messages/rest/responses.ts';
import { shown } from '../../../../streams/schema/explain.ts';
import { loadBook } from '../../../log/saved.ts';
import { commaList, measureNamed, query, type Routes } from '../api.ts';
import { HttpError } from '../http-error.ts';
import { pastAlerts } from '../past-alerts.ts';

const [DEFAULT_LIMIT, MOST_ALERTS] = [1_000, 10_000];

const list = Type.Optional(Type.String({ description: 'One or more, with commas between.' }));
const moment = Type.Optional(Type.String({ description: 'A trading day or a time; inclusive.' }));
const filters = {
  id: list,
  episode: list,
  rule: list,
  measure: list,
  subject: list,
  severity: Type.Optional(Type.Enum(SEVERITIES)),
  status: Type.Optional(Type.Enum(['firing', 'resolved'])),
};

export const alertRoutes: Routes = (api, { served }) => {
  api.get(
    '/api/v1/alerts',
    {
      schema: {
        summary: 'Past alerts, oldest first',
        response: { 200: alertsAnswer },
        querystring: query({
          ...filters,
          from: moment,
          to: moment,
          since: Type.Optional(Type.Integer({ minimum: 0, description: 'A cursor.' })),
          limit: Type.Optional(Type.Integer({ minimum: 1, maximum: MOST_ALERTS })),
          newest: Type.Optional(Type.Boolean({ description: 'The limit keeps the last ones.' })),
        }),
      },
    },
    ({ query: asked }): Promise<AlertsResponse> => {
      const { since = 0, limit = DEFAULT_LIMIT, newest } = asked;
      const passes = filterOf(asked);
      const [afterFrom, afterTo] = [orderTo('from', asked.from), orderTo('to', asked.to)];
      const matches = (alert: Alert): boolean =>
        passes(alert) && afterFrom(alert) >= 0 && afterTo(alert) <= 0;
      return pastAlerts(served.choose(asked.universe), { since, limit, newest, matches });
    },
  );

  api.get(
    '/api/v1/alerts/open',
    {
      schema: {
        summary: 'The alerts that are firing now',
        response: { 200: openAlertsAnswer },
        querystring: query(filters),
      },
    },
    async ({ query: asked }): Promise<OpenAlertsResponse> => {
      const { open } = await loadBook(served.choose(asked.universe).log);
      return { alerts: open.filter(filterOf(asked)) };
    },
  );
};

function filterOf(asked: Static<TObject<typeof filters>>): (alert: Alert) => boolean {
  commaList(asked.measure)?.forEach(measureNamed);
  const keys = Object.keys(filters) as (keyof typeof filters)[];
  const wanted = keys.map((key) => [key, commaList(asked[key])] as const);
  return (alert) => wanted.every(([key, values]) => values?.includes(alert[key]) ?? true);
}

/** Positive for an alert after the bound, negative for one before it. */
function orderTo(key: string, bound: string | undefined): (alert: Alert) => number {
  if (bound === undefined) return () => 0;
  if (isDate(bound)) return ({ date }) => date.localeCompare(bound);
  const boundMs = parseTime(bound);
  if (!Number.isNaN(boundMs)) return ({ time }) => Date.parse(time) - boundMs;
  throw new HttpError(400, `${key} is ${shown(bound)}. Give 2008-09-15 or 2008-09-15T14:30:00Z.`);
}
