// The committee's report on a run, from its journal, its alerts and its history.
import type { IsoDate } from '../../../streams/dates.ts';
import type { MeasureName } from '../../../streams/measures/catalogue.ts';
import type { Alert } from '../../../streams/messages/alerts.ts';
import type { HistoryReader } from '../../../streams/messages/history.ts';
import type { ReportRequest, WrittenReport } from '../../../streams/messages/rest/report.ts';
import { SYSTEM, type Universe, withFirms } from '../../../streams/messages/universe.ts';
import { CloseRecord } from '../../analysis/report/close-record.ts';
import {
  FIRM_MEASURES,
  lookBackOf,
  type Span,
  spanOf,
  SYSTEM_MEASURES,
} from '../../analysis/report/facts.ts';
import { writeReport } from '../../analysis/report/write-report.ts';
import { pagesOf } from '../../log/log.ts';
import { loadProgress } from '../../log/progress.ts';
import { loadSetup } from '../../log/saved.ts';
import { localDateOf, sessionOn } from '../../platform/calendar/sessions.ts';
import { queryAcrossForks } from '../../roles/gateway/history-across-forks.ts';
import type { HostedRun } from '../../roles/gateway/run-view.ts';
import { digestOf } from './journal-digest.ts';

const MOST_DAYS = 4_000;

export async function reportOn(
  run: HostedRun,
  history: HistoryReader,
  request: ReportRequest,
): Promise<WrittenReport> {
  const { log, replay } = run;
  const universe = withFirms(run.universe, (await loadSetup(log))?.joined ?? []);
  const inherited = run.earlier?.at(-1)?.through ?? '';
  const { closed = inherited } = await loadProgress(log, 'history');
  const { unquoted, actions, acknowledgements, rulesOn } = await digestOf(run, universe);
  const closes = [...unquoted.keys()].filter((date) => date <= closed).sort();
  const span = spanOf(request, closes, universe);
  return writeReport({
    ...span,
    universe,
    record: await recordOf({ ...run, universe }, history, span),
    rules: rulesOn(span.date),
    alerts: await alertsOf(run, span),
    acknowledgements,
    actions,
    unquoted,
    origin: [
      [
        'Command',
        `tailwatch report --url <the monitor> --universe ${universe.id} --date ${span.date} --period ${span.period}`,
      ],
      [
        'Source',
        `The monitor's ${replay ? `replay ${log.key.run}` : 'live run'}, whose first reading is of ${closes[0]}. A later correction or acknowledgement changes the report. The settings are those in force as it is made.`,
      ],
    ],
  });
}

async function recordOf(
  { log, universe, earlier = [] }: HostedRun & { universe: Universe },
  history: HistoryReader,
  { date, days, since = days[0] }: Span,
): Promise<CloseRecord> {
  const { calendar, measures } = universe;
  const record = new CloseRecord();
  const dates = new Map<number, IsoDate>();
  const gather = async (measure: MeasureName, from: number, subjects?: string[]): Promise<void> => {
    if (!measures.includes(measure)) return;
    const range = { from, to: sessionOn(calendar, date).close, limit: MOST_DAYS };
    const query = { ...log.key, measure, subjects, phase: 'close', ...range } as const;
    for (const { subject, points } of await queryAcrossForks(history, earlier, calendar, query)) {
      if (subject.includes(':')) continue;
      for (const point of points) {
        // A close at midnight belongs to the day that it ends.
        const time = Date.parse(point.time) - 1;
        const day = dates.get(time) ?? localDateOf(calendar, time);
        dates.set(time, day);
        record.add(measure, subject, day, point);
      }
    }
  };
  for (const measure of SYSTEM_MEASURES)
    await gather(measure, sessionOn(calendar, lookBackOf(measure, date)).close + 1, [SYSTEM]);
  for (const measure of FIRM_MEASURES) await gather(measure, sessionOn(calendar, since).open);
  return record;
}

/** Without those that had ended before the period, or that a jump back has undone. */
async function alertsOf({ log, earlier = [] }: HostedRun, { days, date }: Span): Promise<Alert[]> {
  const episodes = new Map<string, Alert[]>();
  for (const run of [...earlier, { log, through: date }]) {
    for await (const page of pagesOf(run.log, 'alerts', 0)) {
      for (const alert of page.filter((each) => each.date <= run.through)) {
        if (alert.status === 'resolved' && alert.date < days[0]) episodes.delete(alert.episode);
        else episodes.set(alert.episode, [...(episodes.get(alert.episode) ?? []), alert]);
      }
    }
  }
  return [...episodes.values()].flat();
}
