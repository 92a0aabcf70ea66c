import { describe, expect, it } from 'vitest';
import { ALERT_BOOK, loadReceivers } from '../../../../../services/log/saved.ts';
import { TaskGroup } from '../../../../../services/platform/concurrency/task-group.ts';
import { retryAfterMs } from '../../../../../services/platform/network/http.ts';
import { Notifier } from '../../../../../services/roles/notifier/notifier.ts';
import { backOffMs } from '../../../../../services/platform/concurrency/back-off.ts';
import { signatureOf } from '../../../../../services/roles/notifier/transports/http.ts';
import { readReceivers } from '../../../../../services/roles/notifier/receivers.ts';
import { alertAt, seqsFrom, workbench } from '../../../../support/gateway.ts';
import { eventually as within } from '../../../../support/monitor.ts';
import { startReceiver } from '../../../../support/receiver.ts';

const eventually = (check) => within(check, 20_000);
/** The example that the Standard Webhooks libraries are tested against. */
const SECRET = 'whsec_MfKQ9r8GKYqrTwjUPD8ILPZIo2LaLaSw';
const receiverOf = (config, env = { TAILWATCH_RECEIVER_ON_CALL_SECRET: SECRET }) =>
  readReceivers([{ name: 'on-call', type: 'webhook', ...config }], ['on-call'], env)[0];
const resolves = (seq, fired) => alertAt(seq, { status: 'resolved', episode: `episode-${fired}` });
const seqsOf = (receiver) => receiver.alerts().map(({ seq }) => seq);

/** A notifier on a real log. The test writes what an engine would. */
async function notifierTo(first, config = {}) {
  const { store, tasks, logger, logged } = workbench();
  const log = await store.open({ universe: 'test', run: 'live' });
  const write = (alerts, open = []) =>
    log.commit({ append: { alerts }, save: { [ALERT_BOOK]: { open } } });
  async function start({ url } = first) {
    const notifier = new Notifier([receiverOf({ url, groupWaitSeconds: 0, ...config })]);
    const own = new TaskGroup(tasks.signal);
    notifier.linkTo('https://risk.example/tailwatch');
    own.start((signal) => notifier.run({ log, replay: false }, logger, signal));
    tasks.start(() => own.ended());
    if (config.type !== 'heartbeat') await eventually(() => log.load('outbox:on-call'));
    return () => (own.stop(), own.ended());
  }
  const health = (holds) =>
    eventually(async () => (await loadReceivers(log)).find((each) => holds(each)));
  return { log, write, start, logged, health };
}

describe('the outbox', () => {
  it('makes one notification of an event that trips many firms over several frames', async () => {
    const receiver = await startReceiver();
    const { write, start } = await notifierTo(receiver, { groupWaitSeconds: 1 });
    await start();
    await write(seqsFrom(1, 20).map((seq) => alertAt(seq)));
    await write([alertAt(21), alertAt(22, { date: '2008-09-16' })]);
    await eventually(() => receiver.alerts().length === 22);
    expect(receiver.requests.map(({ body }) => body.alerts.length)).toEqual([21, 1]);
    expect(receiver.alerts()[0].link).toBe('https://risk.example/tailwatch/#/alerts');
  });

  it('withholds muted alerts and their ends, and sends one whose hold has ended', async () => {
    const receiver = await startReceiver();
    const { write, start } = await notifierTo(receiver, { only: { subjects: ['A'] } });
    await start();
    const held = alertAt(1, { heldBackBy: 'worse' });
    const passedOver = [
      alertAt(2, { silencedBy: 's' }),
      resolves(3, 2),
      alertAt(4, { subject: 'B' }),
    ];
    await write([held, ...passedOver, alertAt(5)], [held]);
    await eventually(() => receiver.alerts().length);
    await write([], [{ ...held, heldBackBy: null }]);
    await eventually(() => receiver.alerts().length === 2);
    await write([resolves(6, 1)]);
    await eventually(() => receiver.alerts().length === 3);
    expect(seqsOf(receiver)).toEqual([5, 1, 6]);
  });

  it('tells a new receiver what is firing, but not the past', async () => {
    const receiver = await startReceiver();
    const { write, start } = await notifierTo(receiver);
    await write([alertAt(1), alertAt(2)], [alertAt(2)]);
    await start();
    await eventually(() => receiver.alerts().length);
    expect(seqsOf(receiver)).toEqual([2]);
  });

  it('repeats an unconfirmed notification after a restart, with its key and its body', async () => {
    const receiver = await startReceiver((_, index) => (index === 0 ? 'hang' : 200));
    const { write, start } = await notifierTo(receiver);
    const stop = await start();
    await write([alertAt(1)]);
    await eventually(() => receiver.requests.length);
    await stop();
    await write([alertAt(2)]);
    await start();
    await eventually(() => receiver.alerts().length === 2);
    const [first, repeat, next] = receiver.requests.map(
      (r) => r.headers['idempotency-key'] + r.raw,
    );
    expect(repeat).toBe(first);
    expect(next.slice(0, 32)).not.toBe(first.slice(0, 32));
  });

  it('halves a notification that is too large', async () => {
    const receiver = await startReceiver(({ body }) => (body.alerts.length > 2 ? 413 : 200));
    const { write, start } = await notifierTo(receiver);
    await start();
    await write(seqsFrom(1, 7).map((seq) => alertAt(seq)));
    await eventually(() => receiver.alerts().length === 7);
    expect(seqsOf(receiver)).toEqual(seqsFrom(1, 7));
  });

  it('backs off up to a minute, or as long as Retry-After says', () => {
    expect(backOffMs(0)).toBeLessThanOrEqual(500);
    expect(backOffMs(5_000)).toBeGreaterThanOrEqual(30_000);
    expect(backOffMs(5_000)).toBeLessThanOrEqual(60_000);
    expect(backOffMs(0, retryAfterMs('120'))).toBe(120_000);
    expect(backOffMs(0, retryAfterMs('9'.repeat(30)))).toBe(3_600_000);
    expect(retryAfterMs('Thu, 01 Jan 1970 00:01:00 GMT', 0)).toBe(60_000);
    expect(retryAfterMs(null)).toBeUndefined();
  });
});

describe('a refused notification', () => {
  const quick = { resendSeconds: 0.1 };

  it('is offered again while it fires, after a restart too, and then its end is sent', async () => {
    // Two servers, or a request that the stop breaks off could still arrive, and be taken.
    const [refusing, receiver] = [await startReceiver(() => 400), await startReceiver()];
    const { write, start, health } = await notifierTo(refusing, quick);
    const stop = await start();
    await write([alertAt(1)], [alertAt(1)]);
    await health(({ failed }) => failed > 5);
    await stop();
    await start(receiver);
    await eventually(() => receiver.alerts().length);
    await write([resolves(2, 1)]);
    await eventually(() => receiver.alerts().length === 2);
    expect(seqsOf(receiver)).toEqual([1, 2]);
    expect(await health(({ state }) => state === 'ok')).toMatchObject({ givenUp: 0 });
  });

  it('is never followed by its end alone', async () => {
    const receiver = await startReceiver(({ body }) => (body.alerts[0].seq === 1 ? 400 : 200));
    const { write, start, logged } = await notifierTo(receiver, quick);
    await start();
    await write([alertAt(1)], [alertAt(1)]);
    await eventually(() => logged.some(({ msg }) => msg.includes('offered again')));
    await write([resolves(2, 1), alertAt(3)]);
    await eventually(() => receiver.alerts().length);
    expect(seqsOf(receiver)).toEqual([3]);
  });

  it('takes its end with it, if they came together and were halved', async () => {
    const receiver = await startReceiver(({ body }) => (body.alerts[0].seq === 1 ? 413 : 200));
    const { write, start, health } = await notifierTo(receiver, quick);
    await start();
    await write([alertAt(1), resolves(2, 1), alertAt(3)]);
    await health(({ givenUp, state }) => givenUp === 1 && state === 'ok');
    expect(seqsOf(receiver)).toEqual([3]);
  });

  it('keeps the receiver failing though it takes others, until the alert is silenced', async () => {
    const receiver = await startReceiver(({ body }) => (body.alerts[0].seq === 1 ? 422 : 200));
    const { write, start, health } = await notifierTo(receiver, { ...quick, alertAfterSeconds: 0 });
    await start();
    await write([alertAt(1), alertAt(2, { date: '2008-09-16' })], [alertAt(1)]);
    const { failingSince } = await health(({ state }) => state === 'failing');
    expect(await health(({ taken }) => taken === 1)).toMatchObject({ failingSince });
    await write([], [alertAt(1, { silencedBy: 's' })]);
    await health(({ state }) => state === 'ok');
  });
});

describe('reminders', () => {
  it('are of what nobody has acknowledged or muted, each under a new key', async () => {
    const receiver = await startReceiver();
    const { write, start } = await notifierTo(receiver, { repeatSeconds: 1 });
    await start();
    await write(
      seqsFrom(1, 4).map((seq) => alertAt(seq)),
      [
        alertAt(1, { acknowledgement: { by: 'Ana' } }),
        alertAt(2, { silencedBy: 's' }),
        alertAt(3, { heldBackBy: 'worse' }),
        alertAt(4),
      ],
    );
    await eventually(() => receiver.requests.length >= 3);
    const [first, ...reminders] = receiver.requests;
    expect(first.body).not.toHaveProperty('reminder');
    for (const { body } of reminders)
      expect(body).toMatchObject({ reminder: true, alerts: [{ seq: 4 }] });
    expect(new Set(receiver.requests.map(({ body }) => body.id)).size).toBe(
      receiver.requests.length,
    );
  });

  it('are sent of what an earlier release told it, and say so in Slack', async () => {
    const receiver = await startReceiver();
    const { log, write, start } = await notifierTo(receiver, { type: 'slack', repeatSeconds: 600 });
    await write([alertAt(1)], [alertAt(1)]);
    await log.commit({ save: { 'outbox:on-call': { seq: 1, told: ['episode-1'], unsent: [] } } });
    const stop = await start();
    await eventually(async () => (await log.load('outbox:on-call')).heardAt.length);
    await stop();
    await start();
    await write([alertAt(2)], [alertAt(1), alertAt(2)]);
    await eventually(() => receiver.requests.length === 2);
    expect(receiver.requests.map(({ body }) => body.text.startsWith('[Reminder]'))).toEqual([
      true,
      false,
    ]);
  });
});

describe("a receiver's health", () => {
  it('is not mended by heartbeats that are taken while alerts are not', async () => {
    const receiver = await startReceiver(({ body }) =>
      body.alerts ? [410, {}, 'no_service'] : 200,
    );
    const config = { heartbeatSeconds: 0.1, alertAfterSeconds: 0.5 };
    const { write, start, health } = await notifierTo(receiver, config);
    await start();
    await write([alertAt(1)]);
    const { lastFailure } = await health(({ state }) => state === 'failing');
    expect(lastFailure.cause).toBe('it answered 410 (no_service)');
  });

  it('fails by heartbeats alone, and recovers', async () => {
    let status = 404;
    const receiver = await startReceiver(() => status);
    const config = { type: 'heartbeat', heartbeatSeconds: 0.1, alertAfterSeconds: 0 };
    const { start, health } = await notifierTo(receiver, config);
    await start();
    await health(({ state }) => state === 'failing');
    status = 200;
    expect(await health(({ state }) => state === 'ok')).toMatchObject({ failingSince: null });
  });
});

it('beats while the engine works, and stops while it is stuck', async () => {
  const receiver = await startReceiver();
  const config = { type: 'heartbeat', heartbeatSeconds: 0.1 };
  const { log, start, logged } = await notifierTo(receiver, config);
  await start();
  await eventually(() => receiver.requests.length >= 2);
  await log.commit({ append: { events: [{ seq: 1 }] } });
  await eventually(() => logged.length >= 1);
  const beats = receiver.requests.length;
  await eventually(() => logged.length >= 3);
  expect(receiver.requests).toHaveLength(beats);
  await log.commit({ save: { engine: { seq: 1 } } });
  await eventually(() => receiver.requests.length > beats);
  expect(receiver.requests[0].body).toMatchObject({ type: 'heartbeat', universe: 'test' });
});

it("keeps a Slack message within Slack's limits, and users' text as text", async () => {
  const receiver = await startReceiver();
  const { write, start } = await notifierTo(receiver, { type: 'slack' });
  await start();
  const summary = '<!channel> A&B '.repeat(100);
  await write(seqsFrom(1, 600).map((seq) => alertAt(seq, { summary, group: `g${seq % 60}` })));
  const { raw, body } = await eventually(() => receiver.requests[0]);
  expect(raw).not.toContain('<!');
  expect(body.text).toMatch(/^\[Simulated\] &lt;!channel&gt; A&amp;B.*and 599 more/);
  expect(body.blocks.length).toBeLessThanOrEqual(50);
  expect(Math.max(...body.blocks.map(({ text }) => text?.text.length ?? 0))).toBeLessThan(3_000);
});

it('lets a late breach that comes with its end lapse in Alertmanager, so that it is heard', async () => {
  const receiver = await startReceiver();
  const { write, start } = await notifierTo(receiver, { type: 'alertmanager' });
  await start();
  await write([alertAt(1), resolves(2, 1)].map((alert) => ({ ...alert, late: true })));
  const { body } = await eventually(() => receiver.requests[0]);
  expect(body.map(({ endsAt }) => Date.parse(endsAt) > Date.now())).toEqual([true, true]);
});

describe('receivers', () => {
  const url = 'http://127.0.0.1/';

  it('signs as Standard Webhooks does', () => {
    const { signingKey } = receiverOf({ url });
    const id = 'msg_p5jXN8AQM9LWM0D4loKWxJek';
    expect(signatureOf(signingKey, id, '1614265330', '{"test": 2432232314}')).toBe(
      'v1,g0hM9SsE+OTPJTGt/tmIKtSyZlE3uFJELVlNIOLJ1OE=',
    );
  });

  it('refuses reminders for Alertmanager, which has its own', () => {
    expect(() => receiverOf({ url, type: 'alertmanager', repeatSeconds: 60 })).toThrow(
      'repeat_interval',
    );
  });

  it('names the variable that is lacking, and the names that there are', () => {
    expect(() => receiverOf({ url }, {})).toThrow('TAILWATCH_RECEIVER_ON_CALL_SECRET');
    expect(() => receiverOf({})).toThrow('TAILWATCH_RECEIVER_ON_CALL_URL');
    expect(() => readReceivers([{ name: 'desk' }], ['dsk'], {})).toThrow('Use one of: desk');
  });
});
