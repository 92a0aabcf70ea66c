import { addDays, isDate } from '../../../../streams/dates.ts';
import { parseTime } from '../../../../streams/messages/parse-input.ts';
import {
  historyQuery,
  historyResponse,
  type HistoryResponse,
  readingsQuery,
  readingsResponse,
  type ReadingsResponse,
} from '../../../../streams/messages/rest/readings.ts';
import type { Calendar } from '../../../../streams/messages/universe.ts';
import { shown } from '../../../../streams/schema/explain.ts';
import { sessionOn } from '../../../platform/calendar/sessions.ts';
import { commaList, measureNamed, type Routes } from '../api.ts';
import { queryAcrossForks } from '../history-across-forks.ts';
import { HttpError } from '../http-error.ts';

const MOST_POINTS = 500_000;

export const readingRoutes: Routes = (api, { served, history }) => {
  api.get(
    '/api/v1/readings',
    {
      schema: {
        summary: 'The newest reading of each measure and subject',
        response: { 200: readingsResponse },
        querystring: readingsQuery,
      },
    },
    ({ query: asked }): ReadingsResponse => {
      const { latest, log, replay } = served.choose(asked.universe);
      const readings = latest.select({
        measures: commaList(asked.measure)?.map(measureNamed),
        subjects: commaList(asked.subject),
      });
      return { ...log.key, replay, seq: latest.seq, moment: latest.moment ?? null, readings };
    },
  );

  api.get(
    '/api/v1/history',
    {
      schema: {
        summary: "A measure's past readings",
        response: { 200: historyResponse },
        querystring: historyQuery,
      },
    },
    async ({ query: asked }): Promise<HistoryResponse> => {
      const { log, universe, earlier } = served.choose(asked.universe);
      const { phase = 'close', revision } = asked;
      const [measure, subjects] = [measureNamed(asked.measure), commaList(asked.subject)];
      const most = Math.ceil(MOST_POINTS / (subjects?.length ?? universe.firms.length + 1));
      const series = await queryAcrossForks(history, earlier, universe.calendar, {
        ...log.key,
        measure,
        subjects,
        phase,
        from: instantOf('from', asked.from, universe.calendar) ?? -8e15,
        to: instantOf('to', asked.to, universe.calendar) ?? 8e15,
        limit: Math.min(asked.limit ?? most, most),
        revision,
      });
      return { ...log.key, measure, phase, series };
    },
  );
};

/** A date stands for its whole trading day: from just after the close before, to its own. */
function instantOf(
  end: 'from' | 'to',
  text: string | undefined,
  calendar: Calendar,
): number | undefined {
  if (text === undefined) return undefined;
  if (isDate(text)) {
    if (end === 'to') return sessionOn(calendar, text).close;
    return sessionOn(calendar, addDays(text, -1)).close + 1;
  }
  const time = parseTime(text);
  if (!Number.isNaN(time)) return time;
  throw new HttpError(400, `${end} is ${shown(text)}. Give a date, or an ISO time with an offset.`);
}
