import type { Logger } from 'pino';
import type { RunLog } from '../../log/log.ts';
import { loadReceivers } from '../../log/saved.ts';
import { ConditionVariable } from '../../platform/concurrency/condition-variable.ts';
import { TaskGroup } from '../../platform/concurrency/task-group.ts';
import { withFinalSlash } from '../../platform/network/http.ts';
import { beat } from './heartbeat.ts';
import { mailReports, type Reporting } from './mail-reports.ts';
import { Outbox } from './outbox.ts';
import { ReceiverClient } from './receiver-client.ts';
import { ReceiverHealth } from './receiver-health.ts';
import type { Receiver } from './receivers.ts';
import { reportHealth } from './report-health.ts';

/** The role that tells receivers of alerts. Each has its own loop, so none waits for another. */
export class Notifier {
  private pageUrl?: string;
  private readonly located = new ConditionVariable();

  constructor(private readonly receivers: readonly Receiver[]) {}

  /** Says where links are to point. Nothing is sent before that is known. */
  linkTo(pageUrl: string): void {
    this.pageUrl = withFinalSlash(pageUrl);
    this.located.notify();
  }

  async run(
    { log, replay, reporting }: { log: RunLog; replay: boolean; reporting: Reporting },
    logger: Logger,
    signal: AbortSignal,
  ): Promise<void> {
    const { universe } = log.key;
    const receivers = this.receivers.filter((each) => each.universes?.includes(universe) ?? true);
    const saved = await loadReceivers(log);
    const healths = receivers.map(
      (receiver) =>
        new ReceiverHealth(
          receiver,
          saved.find(({ name }) => name === receiver.name),
        ),
    );
    // The last receiver may just have been taken out of the configuration.
    if (receivers.length === 0) return reportHealth({ log, replay }, healths, saved, signal);
    const newestSeq = (await log.newest('alerts'))?.seq ?? 0;
    await this.located.until(() => this.pageUrl !== undefined, signal);
    const origin = { ...log.key, replay, pageUrl: this.pageUrl ?? '' };
    const tasks = new TaskGroup(signal);
    const clientOf = (receiver: Receiver): ReceiverClient =>
      new ReceiverClient(receiver, origin, tasks.signal);
    const outboxes: Outbox[] = [];
    tasks.start((stop) => reportHealth({ log, replay }, healths, saved, stop));
    for (const [index, receiver] of receivers.entries()) {
      const health = healths[index];
      const own = logger.child({ universe, receiver: receiver.name });
      const client = clientOf(receiver);
      tasks.start((stop) => beat(log, client, health, own, stop));
      const { report: period, alerts = true } = receiver;
      if (period) {
        // With a client of its own, as a mail's transport remembers whom the last one has reached.
        const mailing = {
          ...reporting,
          log,
          period,
          health,
          logger: own,
          client: clientOf(receiver),
        };
        tasks.start((stop) => mailReports(mailing, replay, stop));
      }
      if (alerts && client.format.alerts)
        outboxes.push(new Outbox(log, client, health, own, tasks.signal));
    }
    // A receiver that is new to a live run is told what is firing, but not the whole past.
    for (const outbox of outboxes) tasks.start(() => outbox.run(replay ? 0 : newestSeq));
    tasks.start(async (stop) => {
      for await (const alerts of log.follow('alerts', newestSeq, stop)) {
        for (const outbox of outboxes) outbox.wake(alerts[alerts.length - 1].seq);
      }
    });
    await tasks.ended();
  }
}
