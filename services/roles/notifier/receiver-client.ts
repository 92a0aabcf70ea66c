import { createHash, randomUUID } from 'node:crypto';
import type { Alert } from '../../../streams/messages/alerts.ts';
import type { WrittenReport } from '../../../streams/messages/rest/report.ts';
import type { Format, MessageContext } from './formats/format.ts';
import { FORMATS } from './formats/index.ts';
import type { Receiver } from './receivers.ts';
import { HttpTransport } from './transports/http.ts';
import { SmtpTransport } from './transports/smtp.ts';
import type { Answer, Transport } from './transports/transport.ts';

/** Sends one run's messages to one receiver, once each. */
export class ReceiverClient {
  readonly format: Format;
  private readonly transport: Transport;

  constructor(
    readonly receiver: Receiver,
    private readonly origin: Pick<
      MessageContext,
      'universe' | 'run' | 'replay' | 'pageUrl' | 'test'
    >,
    private readonly signal: AbortSignal,
  ) {
    this.format = FORMATS[receiver.type];
    const { url, mailbox } = receiver;
    this.transport = mailbox
      ? new SmtpTransport(mailbox)
      : new HttpTransport(receiver, new URL(this.format.endpoint?.(url) ?? url));
  }

  /** The same alerts go under the same idempotency key, after a restart too. */
  sendAlerts(alerts: readonly Alert[]): Promise<Answer> {
    const context = this.context(this.keyOf(alerts.map(({ id }) => id)));
    return this.send(this.format.alerts?.(alerts, context), context);
  }

  async sendReport(report: WrittenReport, name: string): Promise<Answer> {
    const context = this.context(this.keyOf(name));
    return this.send(await this.format.report?.(report, context), context);
  }

  /** Under a new key, or it would be dropped as a repeat. */
  sendReminder(alerts: readonly Alert[]): Promise<Answer> {
    const context = { ...this.context(randomUUID()), reminder: true };
    return this.send(this.format.alerts?.(alerts, context), context);
  }

  sendHeartbeat(): Promise<Answer> {
    const context = this.context(randomUUID());
    return this.send(this.format.heartbeat(context), context);
  }

  private keyOf(subject: string | string[]): string {
    const content = JSON.stringify([this.origin.universe, this.origin.run, subject]);
    return createHash('sha256').update(content).digest('hex').slice(0, 32);
  }

  private context(id: string): MessageContext {
    return { ...this.origin, id, receiver: this.receiver, now: Date.now() };
  }

  private async send(message: unknown, context: MessageContext): Promise<Answer> {
    const { timeoutSeconds } = this.receiver;
    // AbortSignal.any would leave something behind on the long-lived signal at each call.
    const attempt = new AbortController();
    const giveUp = (): void => attempt.abort(new Error(`no answer in ${timeoutSeconds} s`));
    const timer = setTimeout(giveUp, this.signal.aborted ? 0 : timeoutSeconds * 1000);
    this.signal.addEventListener('abort', giveUp);
    try {
      return await this.transport.send(message, context, attempt.signal);
    } finally {
      clearTimeout(timer);
      this.signal.removeEventListener('abort', giveUp);
    }
  }
}
