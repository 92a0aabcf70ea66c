import { expect, onTestFinished, test } from 'vitest';
import { LocalKafka } from '../../../infra/services/kafka.js';
import { scratchFolder, tailwatch } from '../../support/cli.ts';
import { freePort } from '../../support/influx.ts';
import { kcat } from '../../support/kafka.ts';

test("feed writes to a universe's tick topic, and says so when the broker has gone", async () => {
  const [port, controllerPort] = [await freePort(), await freePort()];
  const broker = new LocalKafka({ folder: scratchFolder(), port, controllerPort });
  onTestFinished(() => broker.stop());
  await broker.start();
  const input = 'time,id,price\n2021-07-15T13:30:00Z,A,48.25\n';
  const feed = () =>
    tailwatch(['feed', '--kafka', broker.address, '--universe', 'desk'], { input });

  expect(await feed()).toMatchObject({ code: 0 });
  const written = await kcat(
    ['-C', '-e', '-q', '-t', 'tailwatch.desk.market-ticks'],
    '',
    broker.address,
  );
  expect(JSON.parse(written)).toMatchObject({
    instrument: 'A',
    time: Date.parse('2021-07-15T13:30Z'),
    price: 48.25,
  });

  await broker.stop();
  expect(await feed()).toMatchObject({ code: 1, stderr: expect.stringContaining(broker.address) });
});
