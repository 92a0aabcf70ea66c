import { join } from 'node:path';
import { expect, it } from 'vitest';
import { Random } from '../../../models/random.ts';
import { pause } from '../../../services/concurrency/bell.ts';
import { ROLE_NAMES } from '../../../services/monitor/role-names.ts';
import { scratchFolder } from '../../support/cli.ts';
import { heldBy, onServices, untilHolding } from '../../support/kafka.ts';
import { eventually, startMonitor } from '../../support/monitor.ts';
import {
  comparable,
  expectSameInInflux,
  expectSameTopics,
  smallReplay,
  undisturbed,
} from '../../support/undisturbed.ts';

const KILLS = 20;
const DAYS_PER_KILL = 3;

it(
  'ends as if undisturbed after kill -9 of each role at 20 seeded points',
  { timeout: 900_000 },
  async () => {
    const folder = scratchFolder();
    const { args, config, dates } = smallReplay(folder, KILLS * DAYS_PER_KILL + 2);
    const expected = await undisturbed(args, config);
    const { flags, prefix, rows } = onServices(folder, { ...config, kafka: { tickPartitions: 2 } });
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

    async function startAll() {
      const workers = ROLE_NAMES.filter((role) => role !== 'gateway').map(async (role) => {
        const worker = await startMonitor(['serve', '--replays', ...flags, '--role', role]);
        await untilHolding(worker, role);
        return worker;
      });
      const [gateway, ...others] = await Promise.all([startMonitor(feed), ...workers]);
      await gateway.replayReaches(({ state }) => state !== 'warming_up');
      const client = await gateway.connect(`?since=${heard.at(-1)?.cursor ?? 0}`);
      return { gateway, processes: [gateway, ...others], client };
    }

    const random = new Random('kills');
    for (let kill = 1; kill <= KILLS; kill++) {
      const { gateway, processes, client } = await startAll();
      await gateway.post('/replay', { action: 'jump', date: dates[kill * DAYS_PER_KILL] });
      const delaysMs = processes.map(() => 250 * random.uniform());
      await Promise.all(
        processes.map((each, n) => pause(delaysMs[n]).then(() => each.stop('SIGKILL'))),
      );
      await eventually(() => client.socket.readyState === client.socket.CLOSED);
      heard.push(...client.ofType('alert'));
    }
    const { gateway, client } = await startAll();
    const { date: reached } = await gateway.get('/replay');
    await gateway.post('/replay', { action: 'play', speed: 'max' });
    const { universe, run } = await gateway.replayDone();

    expect(reached > dates[KILLS], `the kills were spread up to ${reached}`).toBe(true);
    await expectSameTopics(`${prefix}.${universe}.${run}`, expected);
    await expectSameInInflux(rows, run, expected);
    await eventually(() => heard.length + client.ofType('alert').length >= expected.alerts.length);
    expect(comparable([...heard, ...client.ofType('alert')])).toEqual(comparable(expected.alerts));
  },
);

it.each(['sequencer', 'engine'])(
  'is unharmed by a %s that is stopped past its timeout, and continued',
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
