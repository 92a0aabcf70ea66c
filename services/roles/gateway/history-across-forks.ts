import type {
  HistoryPoint,
  HistoryQuery,
  HistoryReader,
  SubjectHistory,
} from '../../../streams/messages/history.ts';
import type { EarlierRun } from '../../../streams/messages/runs.ts';
import type { Calendar } from '../../../streams/messages/universe.ts';
import { sessionOn } from '../../platform/calendar/sessions.ts';

/** A forked run's history, led in by the days that it shares with the runs before it. */
export async function queryAcrossForks(
  history: HistoryReader,
  earlier: readonly EarlierRun[],
  calendar: Calendar,
  query: HistoryQuery,
): Promise<SubjectHistory[]> {
  const inherited = earlier
    .filter(({ through }) => through !== '')
    .map(({ run, through }) => {
      return { ...query, run, to: Math.min(query.to, sessionOn(calendar, through).close) };
    });
  const parts = await Promise.all([...inherited, query].map((each) => history.query(each)));
  const joined = new Map<string, HistoryPoint[]>();
  for (const { subject, points } of parts.flat()) {
    joined.set(subject, (joined.get(subject) ?? []).concat(points).slice(-query.limit));
  }
  return Array.from(joined, ([subject, points]) => ({ subject, points }));
}
