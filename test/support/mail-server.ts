import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { SMTPServer } from 'smtp-server';
import { onTestFinished } from 'vitest';
import { selfSigned } from './certificate.ts';

export const ENV = { TAILWATCH_RECEIVER_MAIL_PASSWORD: 'herring' };
export const [ANN, BOB] = ['ann@bank.test', 'bob@bank.test'];
export const refusal = (responseCode, said = 'No') =>
  Object.assign(new Error(said), { responseCode });

/** A real mail server that wants a login, and a receiver's configuration for it. */
export async function startMailServer({ onMail = () => null, ...options } = {}) {
  const { path, cert, key } = selfSigned('IP:127.0.0.1');
  const mails = [];
  const server = new SMTPServer({
    cert,
    key,
    disableReverseLookup: true,
    closeTimeout: 1,
    onAuth: ({ username, password }, _, done) =>
      password === 'herring'
        ? done(null, { user: username })
        : done(refusal(535, `Not ${password}`)),
    async onData(stream, { envelope, secure, user }, done) {
      const raw = await text(stream);
      const mail = { raw, secure, user, to: envelope.rcptTo.map(({ address }) => address) };
      const error = onMail(mail);
      if (!error) mails.push(mail);
      done(error);
    },
    ...options,
  }).on('error', () => {});
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const url = `${options.secure ? 'smtps' : 'smtp'}://127.0.0.1:${server.server.address().port}`;
  const addresses = { from: 'monitor@bank.test', to: [ANN, BOB] };
  const config = {
    name: 'mail',
    type: 'email',
    url,
    user: 'monitor',
    tls: { ca: path },
    ...addresses,
  };
  return { mails, config };
}
