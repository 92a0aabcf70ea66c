import type { NodemailerError } from 'nodemailer/lib/errors';
import { secretsOf } from '../../../platform/network/credentials.ts';
import { safeLine } from '../../../platform/network/server-words.ts';
import type { Answer } from '../transports/transport.ts';
import type { Mailbox } from './mailbox.ts';

export function isPermanent({ responseCode = 0 }: NodemailerError): boolean {
  return responseCode >= 500;
}

/** A refused login, sender or recipient is the receiver's fault, and would meet any message. */
export function refusalIn(error: NodemailerError): Answer['refused'] {
  const { code, responseCode } = error;
  // With no answer, it is nodemailer that held the message to the size that the server announced.
  if (responseCode === 552 || (code === 'EMESSAGE' && !responseCode)) return 'size';
  return code === 'EMESSAGE' && isPermanent(error) ? 'content' : undefined;
}

/** The cause and the mend, without the server's name or the password. */
export function textOf(error: NodemailerError, { host, credentials }: Mailbox): string {
  const { user = '', password = '' } = credentials ?? {};
  const sent = [password, `\0${user}\0${password}`].map((text) => Buffer.from(text));
  const secrets = [...secretsOf(credentials), ...sent.map((bytes) => bytes.toString('base64'))];
  const { responseCode, response = '', message } = error;
  const said = safeLine(responseCode ? response.slice(4) : message, secrets, [host]);
  const cause = responseCode ? `it answered ${responseCode} (${said})` : said;
  const mend = mendOf(error);
  return mend ? `${cause}. ${mend}` : cause;
}

function mendOf({ code, command, message, responseCode }: NodemailerError): string | undefined {
  if (/altnames/i.test(message)) return 'Give url the name that is in its certificate';
  if (/self.signed|unable to (get|verify)/i.test(message)) return 'Name its authority in tls.ca';
  if (/wrong version number/i.test(message)) return 'Use smtp://, as it does not start with TLS';
  if (command === 'STARTTLS') return 'It must offer STARTTLS, unless tls is false';
  if (code === 'EAUTH' || responseCode === 530) return 'Check the user and the password';
  return undefined;
}
