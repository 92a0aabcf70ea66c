import type { Logger } from 'pino';
import type { CloseEvent } from '../../../streams/messages/events.ts';
import type {
  Period,
  ReportRequest,
  WrittenReport,
} from '../../../streams/messages/rest/report.ts';
import type { Calendar } from '../../../streams/messages/universe.ts';
import type { RunLog } from '../../log/log.ts';
import { ProgressWatch } from '../../log/progress.ts';
import { endsPeriod } from '../../platform/calendar/periods.ts';
import { backOffMs } from '../../platform/concurrency/back-off.ts';
import { pause } from '../../platform/concurrency/condition-variable.ts';
import { together } from '../../platform/concurrency/task-group.ts';
import { Failure, InputError, messageOf } from '../../platform/errors.ts';
import type { ReceiverClient } from './receiver-client.ts';
import type { ReceiverHealth } from './receiver-health.ts';
import type { Answer } from './transports/transport.ts';

/** A refusal blames the mail. Trying for ever would hold up the next report. */
const MOST_REFUSALS = 5;

/** What the monitor hands in, as it takes the history and the journal. */
export interface Reporting {
  calendar: Calendar;
  report: (request: ReportRequest) => Promise<WrittenReport>;
}

interface Mailing extends Reporting {
  log: RunLog;
  period: Period;
  client: ReceiverClient;
  health: ReceiverHealth;
  logger: Logger;
}

/** Mails a receiver the report after each close that ends its period. The journal is its queue. */
export async function mailReports(
  mailing: Mailing,
  replay: boolean,
  signal: AbortSignal,
): Promise<void> {
  const { log, client, calendar, period } = mailing;
  const name = `report:${client.receiver.name}`;
  const save = (seq: number): Promise<void> => log.commit({ save: { [name]: seq } });
  const saved = (await log.load(name)) as number | undefined;
  // A receiver that is new to a live run is not sent the past.
  const first = saved ?? (replay ? 0 : ((await log.newest('journal'))?.seq ?? 0));
  if (saved === undefined) await save(first);
  const history = new ProgressWatch(log, 'history');
  await together(signal, history.run, async (stop) => {
    for await (const events of log.follow('journal', first, stop)) {
      for (const event of events) {
        if (event.type !== 'close' || event.warmUp || event.backfill) continue;
        if (!endsPeriod(calendar, period, event.date)) continue;
        await history.untilClosed(event.date, stop);
        if (!(await deliver(mailing, event, stop))) return;
        await save(event.seq);
      }
    }
  });
}

/** False if it was stopped first. */
async function deliver(
  mailing: Mailing,
  { date }: CloseEvent,
  signal: AbortSignal,
): Promise<boolean> {
  const { report, period, client, health, logger } = mailing;
  const { name, resendSeconds } = client.receiver;
  for (let failures = 0, refusals = 0; !signal.aborted; failures++) {
    const answer = await report({ date, period })
      .then((written) => client.sendReport(written, `${period}-${date}`))
      .catch((error: unknown): Answer => ({
        isTaken: false,
        text: `the report could not be made (${messageOf(error)})`,
        // Only an outage of the log or the history passes by itself.
        refused: error instanceof Failure && !(error instanceof InputError) ? undefined : 'content',
      }));
    if (signal.aborted && !answer.isTaken) break;
    health.record('reports', answer);
    if (answer.isTaken) return true;
    const failure = `${name} did not get the report for ${date}: ${answer.text}`;
    if (answer.refused && ++refusals === MOST_REFUSALS) {
      logger.error(`${failure}. It is given up`);
      return true;
    }
    logger.warn(`${failure}. It is tried again`);
    await pause(backOffMs(failures, answer.retryAfterMs, resendSeconds * 1000), signal);
  }
  return false;
}
