import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { ALERT_BOOK } from '../../services/log/saved.ts';
import { sendMail } from '../../services/roles/notifier/email/send-mail.ts';
import { Notifier } from '../../services/roles/notifier/notifier.ts';
import { ReceiverClient } from '../../services/roles/notifier/receiver-client.ts';
import { readReceivers } from '../../services/roles/notifier/receivers.ts';
import { tailwatch } from '../support/cli.ts';
import { alertAt, workbench } from '../support/gateway.ts';
import { ANN, BOB, ENV, refusal, startMailServer } from '../support/mail-server.ts';
import { eventually } from '../support/monitor.ts';

const never = new AbortController().signal;
const receiverOf = (config, env = ENV) => readReceivers([config], ['mail'], env)[0];
const clientOf = (config, env) =>
  new ReceiverClient(
    receiverOf(config, env),
    { universe: 'us', pageUrl: 'https://risk.test/' },
    never,
  );
const send = (config, env) => clientOf(config, env).sendAlerts([alertAt(1)]);

it('takes `alerts test` by STARTTLS, with an authority named beside the configuration', async () => {
  const { mails, config } = await startMailServer();
  const path = join(dirname(config.tls.ca), 'tailwatch.yaml');
  writeFileSync(path, JSON.stringify({ receivers: [{ ...config, tls: { ca: 'cert.pem' } }] }));
  const result = await tailwatch(['alerts', 'test', 'mail', '--config', path], { env: ENV });
  expect(result).toMatchObject({ code: 0, stdout: 'mail took the test: it answered 250.\n' });
  expect(mails).toMatchObject([{ secure: true, user: 'monitor', to: [ANN, BOB] }]);
  expect(mails[0].raw).toContain('Subject: [Test] Firing, warning: This is a test');
});

it('mails an attachment by implicit TLS', async () => {
  const { mails, config } = await startMailServer({ secure: true });
  const attachments = [{ filename: 'report.pdf', content: Buffer.from('%PDF') }];
  const mail = { id: 'report', subject: 'Report', text: 'Attached.', attachments };
  expect(await sendMail(receiverOf(config).mailbox, mail, never)).toMatchObject({ isTaken: true });
  expect(mails[0].raw).toMatch(/filename=report\.pdf\s+JVBERg==/);
});

it('sends nothing without TLS that it trusts, unless told to', async () => {
  const plain = await startMailServer({ disabledCommands: ['STARTTLS'], authOptional: true });
  const unknown = await startMailServer();
  expect((await send(plain.config)).text).toContain('It must offer STARTTLS');
  expect((await send({ ...unknown.config, tls: undefined })).text).toContain('tls.ca');
  expect([plain.mails, unknown.mails]).toEqual([[], []]);
  expect(() => receiverOf({ ...plain.config, tls: false })).toThrow('password in the clear');
  await send({ ...plain.config, tls: false, user: undefined }, {});
  expect(plain.mails).toMatchObject([{ secure: false }]);
});

it("keeps users' text as text, and labels simulated data", async () => {
  const { mails, config } = await startMailServer();
  const summary = 'A\r\nBcc: eve@bank.test\r\n.\r\n<b>=?utf-8?Q?x?=';
  await clientOf(config).sendAlerts([alertAt(1, { summary, simulated: true })]);
  const [{ raw, to }] = mails;
  expect(to).toEqual([ANN, BOB]);
  expect(raw).not.toMatch(/^Bcc/m);
  const [head, body] = raw.replaceAll('\r\n ', ' ').split('\r\n\r\n');
  expect(head).toContain(
    'Subject: [Simulated] Firing, warning: A Bcc: eve@bank.test . <b>= ?utf-8',
  );
  expect(head).toContain('Content-Type: text/plain');
  expect(body).toMatch(/^\[Simulated\] Firing, warning: high-volatility/);
});

it.each([
  ['a passing failure', { onMail: () => refusal(451) }, undefined, '451'],
  ['a refused message', { onMail: () => refusal(554) }, 'content', '554'],
  ['an announced size', { size: 10 }, 'size', 'size'],
  ['a refused sender', { onMailFrom: (_, __, done) => done(refusal(550)) }, undefined, '550'],
  [
    'no known recipient',
    { onRcptTo: (_, __, done) => done(refusal(550)) },
    undefined,
    'and 1 more',
  ],
])('tells whether %s blames the message', async (_, options, refused, said) => {
  const answer = await send((await startMailServer(options)).config);
  expect([answer.isTaken, answer.refused]).toEqual([false, refused]);
  expect(answer.text).toContain(said);
});

it('hides a password that comes back, and gives up on a silent server', async () => {
  const { config } = await startMailServer();
  expect((await send(config, { TAILWATCH_RECEIVER_MAIL_PASSWORD: 'sardine' })).text).toBe(
    'it answered 535 (Not [hidden]). Check the user and the password',
  );
  const silent = await startMailServer({ onConnect: () => {} });
  expect((await send({ ...silent.config, timeoutSeconds: 0.2 })).text).toBe('no answer in 0.2 s');
});

it('retries for a deferred recipient alone, passes over one that is gone, and halves a large mail', async () => {
  let deferrals = 1;
  const { mails, config } = await startMailServer({
    onRcptTo: ({ address }, _, done) =>
      done(
        address.startsWith('gone')
          ? refusal(550)
          : address === BOB && deferrals-- > 0
            ? refusal(450)
            : null,
      ),
    onMail: ({ raw }) => (/\(and\s+1\s+more/.test(raw) ? refusal(552) : null),
  });
  const { store, tasks, logger, logged } = workbench();
  const log = await store.open({ universe: 'test', run: 'live' });
  const own = { to: [ANN, BOB, 'gone@bank.test'], groupWaitSeconds: 0, resendSeconds: 0.1 };
  const notifier = new Notifier([receiverOf({ ...config, ...own })]);
  notifier.linkTo('https://risk.test');
  tasks.start((signal) => notifier.run({ log, replay: false }, logger, signal));
  await eventually(() => log.load('outbox:mail'), 20_000);
  const write = (alerts) =>
    log.commit({ append: { alerts }, save: { [ALERT_BOOK]: { open: [] } } });
  await write([alertAt(1)]);
  await eventually(() => mails.length === 2, 20_000);
  await write([alertAt(2), alertAt(3)]);
  await eventually(() => mails.length === 4, 20_000);
  expect(mails.map(({ to }) => to)).toEqual([[ANN], [BOB], [ANN, BOB], [ANN, BOB]]);
  const ids = mails.map(({ raw }) => /Message-ID:\s+(\S+)/.exec(raw)[1]);
  expect([ids[0], new Set(ids).size]).toEqual([ids[1], 3]);
  expect(JSON.stringify(logged)).toContain('for gone@bank.test, it answered 550');
});
