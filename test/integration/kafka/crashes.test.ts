import { join } from 'node:path';
import { expect, it } from 'vitest';
import { Random } from '../../../models/random.ts';
import { ROLE_NAMES } from '../../../services/config/role-names.ts';
import { pause } from '../../../services/platform/concurrency/condition-variable.ts';
import { scratchFolder } from '../../support/cli.ts';
import { heldBy, onServices, untilHolding } from '../../support/kafka.ts';
import { eventually, startMonitor } from '../../support/monitor.ts';
import { startReceiver } from '../../support/receiver.ts';
import {
  comparable,
  expectSameInInflux,
  expectSameTopics,
  smallReplay,
  undisturbed,
} from '../../support/undisturbed.ts';

const KILLS = 20;
const DAYS_PER_KILL = 5;
const LONGEST_DELAY_MS = 60;

it(
  'ends as if undisturbed after kill -9 of each role at 20 seeded points',
  { timeout: 900_000 },
  async () => {
    const folder = scratchFolder();
    const { args, config, dates } = smallReplay(folder, KILLS * DAYS_PER_KILL + 2);
    const expected = await undisturbed(args, config);
    const receiver = await startReceiver();
    const { flags, prefix, rows } = onServices(folder, {
      ...config,
      kafka: { tickPartitions: 2 },
      receivers: [{ name: 'desk', type: 'webhook', url: receiver.url, groupWaitSeconds: 0 }],
    });
    const work = ['serve', '--replays', '--notify', 'desk', ...flags];
    const env = { TAILWATCH_RECEIVER_DESK_SECRET: 'a secret for this test' };
    const feed = [
      ...args,
      ...flags,
      '--role',
      'gateway',
      '--paused',
      '--data-dir',
      join(folder, 'feed'),
    ];
    const heard = [];
    const random = new Random('kills');

    async function startAll() {
      // Two roles to a process, paired anew each time, as starting processes is what takes long.
      const waiting = ROLE_NAMES.filter((role) => role !== 'gateway');
      const first = [waiting.shift(), ...waiting.splice(Math.floor(3 * random.uniform()), 1)];
      const workers = [first, waiting].map(async (roles) => {
        const worker = await startMonitor([...work, '--role', roles.join()], { env });
        for (const role of roles) await untilHolding(worker, role);
        return worker;
      });
      const [gateway, ...others] = await Promise.all([startMonitor(feed), ...workers]);
      await gateway.replayReaches(({ state }) => state !== 'warming_up');
      const client = await gateway.connect(`?since=${heard.at(-1)?.cursor ?? 0}`);
      return { gateway, processes: [gateway, ...others], client };
    }

    for (let kill = 1; kill <= KILLS; kill++) {
      const { gateway, processes, client } = await startAll();
      await gateway.post('/replay', { action: 'jump', date: dates[kill * DAYS_PER_KILL] });
      // However slow the machine, the kills come while the days up to there are on their way.
      await gateway.replayReaches(({ date }) => date > dates[(kill - 1) * DAYS_PER_KILL]);
      const delaysMs = processes.map(() => LONGEST_DELAY_MS * random.uniform());
      await Promise.all(
        processes.map((each, n) => pause(delaysMs[n]).then(() => each.stop('SIGKILL'))),
      );
      await eventually(() => client.socket.readyState === client.socket.CLOSED);
      heard.push(...client.ofType('alert'));
    }
    const { gateway, client } = await startAll();
    await gateway.post('/replay', { action: 'play', speed: 'max' });
    const { universe, run } = await gateway.replayDone();

    await expectSameTopics(`${prefix}.${universe}.${run}`, expected);
    await expectSameInInflux(rows, run, expected);
    await eventually(() => heard.length + client.ofType('alert').length >= expected.alerts.length);
    expect(comparable([...heard, ...client.ofType('alert')])).toEqual(comparable(expected.alerts));
    // A notification may come again, but only whole and under the same key.
    const notified = () =>
      [...new Map(receiver.taken().map(({ body }) => [body.id, body.alerts])).values()].flat();
    await eventually(() => notified().length >= expected.alerts.length);
    expect(comparable(notified())).toEqual(comparable(expected.alerts));
  },
);

it.each(['sequencer', 'engine'])(
  'is unharmed by the %s that is stopped past its timeout, and continued',
  async (role) => {
    const folder = scratchFolder();
    const { args, config, dates } = smallReplay(folder, 40);
    const expected = await undisturbed(args, config);
    const { flags, prefix } = onServices(folder, config);
    const others = ROLE_NAMES.filter((name) => name !== role).join();
    const worker = () => startMonitor(['serve', '--replays', ...flags, '--role', role]);
    const [first, feed] = await Promise.all([
      worker(),
      startMonitor([...args, ...flags, '--role', others, '--paused']),
    ]);
    await untilHolding(first, role);
    const second = await worker();
    const playTo = async (day) => {
      await feed.post('/replay', { action: 'play', speed: 10 });
      await feed.replayReaches(({ date }) => date >= dates[day]);
    };

    await playTo(3);
    const [holder, standby] = heldBy(second, role).length > 0 ? [second, first] : [first, second];
    holder.child.kill('SIGSTOP');
    await untilHolding(standby, role);
    await playTo(25);
    holder.child.kill('SIGCONT');
    await untilHolding(holder, role, 0);
    // The one that came back must still be fit to take over.
    expect(await standby.stop()).toBe(0);
    await untilHolding(holder, role);
    const { universe, run } = await feed.replayDone();
    await expectSameTopics(`${prefix}.${universe}.${run}`, expected);
  },
);
