import { once } from 'node:events';
import { describe, expect, it } from 'vitest';
import { MOST_ALERTS_IN_MEMORY } from '../../../../../services/roles/gateway/alert-archive.ts';
import { seqsFrom, startGateway } from '../../../../support/gateway.ts';
import { eventually as within } from '../../../../support/monitor.ts';

const eventually = (check) => within(check, 20_000);
const seqsOf = (client) => client.ofType('alert').map(({ seq }) => seq);
const reaches = (client, seq) => eventually(() => seqsOf(client).includes(seq));

async function closeCodeOf({ socket }) {
  await eventually(() => socket.readyState === socket.CLOSED);
  return socket._closeCode;
}

describe('alerts', () => {
  it('sends new alerts and nothing else, though the client came before the run', async () => {
    const gateway = await startGateway();
    const run = await gateway.openRun();
    await run.raise([1, 2]);
    const arrived = once(gateway.api.server, 'upgrade');
    const connecting = Promise.all([gateway.connect(), gateway.connect('?since=1')]);
    const asking = fetch(`${gateway.url}/api/v1/readings`);
    await arrived;
    run.show();
    const [fresh, resumed] = await connecting;
    await run.publish({ A: 0.2 });
    await run.raise([3]);
    await Promise.all([reaches(fresh, 3), reaches(resumed, 3)]);
    expect(fresh.messages).toMatchObject([{ type: 'alert', seq: 3, cursor: '3' }]);
    expect(seqsOf(resumed)).toEqual([2, 3]);
    expect((await asking).status).toBe(200);
  });

  it('keeps a bounded number in memory, and reads older ones from the log', async () => {
    const gateway = await startGateway();
    const run = await gateway.openRun();
    const all = seqsFrom(1, MOST_ALERTS_IN_MEMORY + 100);
    await run.raise(all);
    run.show();
    const client = await gateway.connect('?since=0');
    await reaches(client, all.length);
    expect(seqsOf(client).join()).toBe(all.join());
    expect(run.view.alerts.recent).toHaveLength(MOST_ALERTS_IN_MEMORY);
  });

  it('filters by query, and by message', async () => {
    const gateway = await startGateway();
    const run = await gateway.showRun();
    const [byQuery, byMessage] = [await gateway.connect('?subject=B'), await gateway.connect()];
    byMessage.send({ type: 'subscribe', alerts: { severities: ['critical'] } });
    await eventually(() => byMessage.ofType('heartbeat').length);
    await run.raise([1], { subject: 'B' });
    await run.raise([2], { severity: 'critical' });
    await run.raise([3], { subject: 'B', severity: 'critical' });
    await Promise.all([reaches(byQuery, 3), reaches(byMessage, 3)]);
    expect([seqsOf(byQuery), seqsOf(byMessage)].join(' ')).toBe('1,3 2,3');
    await expect(gateway.connect('?severity=grave')).rejects.toThrow('400');
  });

  it.each([
    ['1', 'cursor_too_old', 4410],
    ['9', 'cursor_unknown', 4404],
    ['soon', 'cursor_unknown', 4404],
  ])('tells a client with the cursor %s: %s', async (cursor, code, closeCode) => {
    const gateway = await startGateway();
    const run = await gateway.openRun();
    await run.raise([1, 2, 3, 4]);
    await run.log.trim('alerts', 2);
    run.show();
    const client = await gateway.connect(`?since=${cursor}`);
    expect(await closeCodeOf(client)).toBe(closeCode);
    expect(client.messages).toMatchObject([{ type: 'error', code }]);
    const kept = await gateway.connect('?since=0');
    await reaches(kept, 4);
    expect(seqsOf(kept)).toEqual([3, 4]);
  });

  it('covers several universes with one cursor', async () => {
    const gateway = await startGateway();
    gateway.served.expect(['eu', 'us']);
    const eu = await gateway.showRun('eu');
    const connecting = gateway.connect();
    await once(gateway.api.server, 'upgrade');
    const us = await gateway.showRun('us');
    const first = await connecting;
    await eu.raise([1, 2]);
    await us.raise([1]);
    await eventually(() => first.messages.length === 3);
    const { cursor } = first.messages[2];
    expect(cursor).toBe('eu:2,us:1');
    await Promise.all([eu.raise([3]), us.raise([2])]);
    const both = await gateway.connect(`?since=${cursor}`);
    const one = await gateway.connect(`?since=${cursor}&universe=us`);
    await eventually(() => both.messages.length === 2 && one.messages.length === 1);
    const named = ({ messages }) => messages.map(({ universe, seq }) => universe + seq).sort();
    expect([named(both), named(one)]).toEqual([['eu3', 'us2'], ['us2']]);
  });

  it('follows a jump to another run with no gap', async () => {
    const gateway = await startGateway();
    const before = await gateway.showRun('test', 'first');
    const [plain, page] = [await gateway.connect(), await gateway.connect()];
    page.send({ type: 'subscribe', readings: {} });
    await eventually(() => page.ofType('heartbeat').length);
    await before.raise([1]);
    const earlier = [{ run: 'first', through: '', log: before.log }];
    const after = await gateway.openRun('test', 'second', earlier);
    await Promise.all([after.raise([2]), after.publish({ A: 0.3 })]);
    after.show();
    await after.raise([3]);
    await Promise.all([reaches(plain, 3), eventually(() => page.ofType('readings').length)]);
    expect(plain.messages.map(({ seq }) => seq)).toEqual([1, 2, 3]);
    expect(page.ofType('run')).toMatchObject([{ run: 'second' }]);
    expect(page.ofType('readings')).toMatchObject([{ run: 'second', snapshot: true }]);
  });
});

describe('readings', () => {
  it('brings the current readings, and then the changes', async () => {
    const gateway = await startGateway();
    const run = await gateway.openRun();
    await run.publish({ A: 0.1, B: 0.2 }, { A: 0.3 });
    run.show();
    const client = await gateway.connect();
    client.send({ type: 'subscribe', readings: { subjects: ['A'] } });
    await eventually(() => client.ofType('heartbeat').length);
    await run.publish({ B: 0.4 }, { A: 0.5, B: 0.6 });
    await eventually(() => client.ofType('readings').length === 2);
    expect(client.ofType('readings')).toMatchObject([
      { seq: 2, snapshot: true, readings: [{ subject: 'A', value: 0.3 }] },
      { seq: 4, readings: [{ subject: 'A', value: 0.5 }] },
    ]);
  });
});

describe('bad messages', () => {
  it('answers each with an error, and stays open', async () => {
    const gateway = await startGateway();
    await gateway.showRun();
    const client = await gateway.connect();
    const subscribe = (readings) => JSON.stringify({ type: 'subscribe', readings });
    const bad = ['{', 'null', '{"type":"hello"}', subscribe(7), subscribe({ measures: ['var9'] })];
    for (const text of bad) client.socket.send(text);
    await eventually(() => client.ofType('error').length === bad.length);
    expect(client.messages.at(-1).message).toContain('readings.measures.0 is "var9"');
    expect(client.socket.readyState).toBe(client.socket.OPEN);
  });

  it('closes a socket that sends too much, with the reason', async () => {
    const gateway = await startGateway();
    await gateway.showRun();
    const [long, many] = [await gateway.connect(), await gateway.connect()];
    long.socket.send('x'.repeat(65 * 1024));
    for (let sent = 0; sent < 2_000; sent++) many.socket.send('{');
    expect([await closeCodeOf(long), await closeCodeOf(many)]).toEqual([1009, 4429]);
    expect(gateway.logged).toEqual([]);
  });
});
