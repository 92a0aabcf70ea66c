import type { SentMessageInfo } from 'nodemailer/lib/smtp-connection';
import type { Mailbox } from './mailbox.ts';

/** Hands a message to the server over a connection of its own, which the signal can end. */
export async function submit(
  { host, port, tls, ca, credentials, from }: Mailbox,
  to: string[],
  message: Buffer,
  signal: AbortSignal,
): Promise<SentMessageInfo> {
  const { default: SmtpConnection } = await import('nodemailer/lib/smtp-connection');
  signal.throwIfAborted();
  const connection = new SmtpConnection({
    host,
    port,
    secure: tls === 'implicit',
    requireTLS: tls === 'starttls',
    ignoreTLS: tls === 'none',
    tls: { ca },
    allowInternalNetworkInterfaces: true,
    // A server that hangs must not keep the process from ending.
    socketCloseTimeout: 0,
  });
  let abort = (): void => undefined;
  try {
    return await new Promise((resolve, reject) => {
      abort = () => reject(signal.reason as Error);
      signal.addEventListener('abort', abort);
      connection.on('error', reject);
      const send = (): void =>
        connection.send({ from, to, size: message.length }, message, (error, sent) => {
          if (error) reject(error);
          else {
            connection.quit();
            resolve(sent);
          }
        });
      connection.connect((failure) => {
        if (failure) reject(failure);
        else if (!credentials) send();
        else {
          const { user, password: pass } = credentials;
          connection.login({ user, pass }, (error) => (error ? reject(error) : send()));
        }
      });
    });
  } finally {
    signal.removeEventListener('abort', abort);
    connection.close();
  }
}
