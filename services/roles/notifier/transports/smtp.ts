import type { Mailbox } from '../email/mailbox.ts';
import { type Mail, sendMail } from '../email/send-mail.ts';
import type { MessageContext } from '../formats/format.ts';
import type { Answer, Transport } from './transport.ts';

/** Mails each message. Another attempt at one leaves out those who have it already. */
export class SmtpTransport implements Transport {
  private partlySent?: { id: string; reached: string[] };

  constructor(private readonly mailbox: Mailbox) {}

  async send(message: unknown, { id }: MessageContext, signal: AbortSignal): Promise<Answer> {
    const before = this.partlySent?.id === id ? this.partlySent.reached : [];
    const { reached, ...answer } = await sendMail(this.mailbox, message as Mail, signal, before);
    if (!answer.isTaken && reached.length > 0) this.partlySent = { id, reached };
    else if (before.length > 0) this.partlySent = undefined;
    return answer;
  }
}
