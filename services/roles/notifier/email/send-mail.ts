import type { NodemailerError } from 'nodemailer/lib/errors';
import { printable } from '../../../platform/terminal/names.ts';
import type { Answer } from '../transports/transport.ts';
import type { Mailbox } from './mailbox.ts';
import { isPermanent, refusalIn, textOf } from './smtp-failure.ts';
import { submit } from './smtp-session.ts';

export interface Mail {
  /** Letters, digits, dots and hyphens. A repeat has the same, so that mailboxes can drop it. */
  id: string;
  subject: string;
  text: string;
  attachments?: { filename: string; content: Buffer | string; contentType?: string }[];
}

export interface MailAnswer extends Answer {
  /** The recipients for whom the server has taken it, at this attempt or before. */
  reached: string[];
}

/**
 * Makes one attempt, until the signal aborts, and never throws. `before` is the `reached` of an
 * earlier attempt at the same mail: those are not sent it again.
 */
export async function sendMail(
  mailbox: Mailbox,
  mail: Mail,
  signal: AbortSignal,
  before: readonly string[] = [],
): Promise<MailAnswer> {
  const reached = [...before];
  const owed = mailbox.to.filter((address) => !before.includes(address));
  let rejections: NodemailerError[];
  try {
    const sent = await submit(mailbox, owed, await compose(mailbox, mail), signal);
    reached.push(...sent.accepted);
    rejections = sent.rejectedErrors ?? [];
    if (rejections.length === 0) return { isTaken: true, text: 'it answered 250', reached };
  } catch (caught) {
    const error = caught as NodemailerError;
    if (!error.rejectedErrors?.length) {
      return { isTaken: false, text: textOf(error, mailbox), refused: refusalIn(error), reached };
    }
    rejections = error.rejectedErrors;
  }
  // One address that is gone for good must not hold up everyone else's mail.
  const passing = rejections.find((rejection) => !isPermanent(rejection));
  const isTaken = reached.length > 0 && !passing;
  const first = passing ?? rejections[0];
  const others = rejections.length > 1 ? ` and ${rejections.length - 1} more` : '';
  const text = `for ${first.recipient}${others}, ${textOf(first, mailbox)}`;
  return { isTaken, isPartial: isTaken, text, reached };
}

async function compose({ from, to }: Mailbox, mail: Mail): Promise<Buffer> {
  const { default: MailComposer } = await import('nodemailer/lib/mail-composer');
  const composer = new MailComposer({
    from: { name: 'Tailwatch', address: from },
    to,
    // A mail program would decode what follows "=?".
    subject: printable(mail.subject.replace(/\s+/g, ' ')).replaceAll('=?', '= ?'),
    text: mail.text,
    attachments: mail.attachments,
    messageId: `<${mail.id}@${from.split('@')[1]}>`,
    // Keeps out-of-office replies away (RFC 3834).
    headers: { 'Auto-Submitted': 'auto-generated' },
    disableFileAccess: true,
    disableUrlAccess: true,
  });
  return composer.compile().build();
}
