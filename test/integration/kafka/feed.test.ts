import { expect, onTestFinished, test } from 'vitest';
import { LocalKafka } from '../../../infra/services/kafka.js';
import { scratchFolder, startTailwatch, tailwatch } from '../../support/cli.ts';
import { freePort } from '../../support/influx.ts';
import { kcat } from '../../support/kafka.ts';
import { eventually } from '../../support/monitor.ts';

test("feed writes to a universe's tick topic, and rides out a broker's restart once connected", async () => {
  const [port, controllerPort] = [await freePort(), await freePort()];
  const broker = new LocalKafka({ folder: scratchFolder(), port, controllerPort });
  onTestFinished(() => broker.stop());
  await broker.start();
  const input = 'time,id,price\n2021-07-15T13:30:00Z,A,48.25\n';
  const args = ['feed', '-', '--kafka', broker.address, '--universe', 'desk'];
  const written = async () => {
    const text = await kcat(
      ['-C', '-e', '-q', '-t', 'tailwatch.desk.market-ticks'],
      '',
      broker.address,
    );
    return text
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
  };

  const feed = startTailwatch(args);
  feed.stdin.write(input);
  expect(await eventually(written)).toMatchObject([
    { instrument: 'A', time: Date.parse('2021-07-15T13:30Z'), price: 48.25 },
  ]);

  await broker.stop();
  feed.stdin.end('2021-07-15T13:30:01Z,A,48.5\n');
  expect(await tailwatch(args, { input })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(broker.address),
  });
  await eventually(() => feed.output.stderr.includes('trying again'));
  await broker.start();
  expect(await feed.exited).toBe(0);
  expect((await written()).map(({ price }) => price)).toEqual([48.25, 48.5]);
});
