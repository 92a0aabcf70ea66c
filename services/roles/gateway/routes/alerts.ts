import { isDate } from '../../../../streams/dates.ts';
import type { Alert } from '../../../../streams/messages/alerts.ts';
import { parseTime } from '../../../../streams/messages/parse-input.ts';
import {
  alertFilters,
  alertsQuery,
  alertsResponse,
  type AlertsResponse,
  openAlertsQuery,
  type OpenAlertsQuery,
  openAlertsResponse,
  type OpenAlertsResponse,
} from '../../../../streams/messages/rest/alerts.ts';
import { shown } from '../../../../streams/schema/explain.ts';
import { loadBook } from '../../../log/saved.ts';
import { commaList, measureNamed, type Routes } from '../api.ts';
import { HttpError } from '../http-error.ts';
import { pastAlerts } from '../past-alerts.ts';

const DEFAULT_LIMIT = 1_000;

export const alertRoutes: Routes = (api, { served }) => {
  api.get(
    '/api/v1/alerts',
    {
      schema: {
        summary: 'Past alerts, oldest first',
        response: { 200: alertsResponse },
        querystring: alertsQuery,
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
        response: { 200: openAlertsResponse },
        querystring: openAlertsQuery,
      },
    },
    async ({ query: asked }): Promise<OpenAlertsResponse> => {
      const { open } = await loadBook(served.choose(asked.universe).log);
      return { alerts: open.filter(filterOf(asked)) };
    },
  );
};

function filterOf(asked: OpenAlertsQuery): (alert: Alert) => boolean {
  commaList(asked.measure)?.forEach(measureNamed);
  const keys = Object.keys(alertFilters) as (keyof typeof alertFilters)[];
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
