import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startTailwatch, tailwatch } from '../support/cli.ts';
import { folderWith } from '../support/data-files.ts';
import { eventually, startMonitor } from '../support/monitor.ts';

const CONFIG = `universes:
  - id: desk
    firms: [{ id: aaa }]
    measures: [price]
    calendar: { timeZone: America/New_York, open: "09:30", close: "16:00" }
`;

test('missed closes and then a day of ticks reach a running monitor', async () => {
  const folder = folderWith({
    'config.yaml': CONFIG,
    'prices.csv': 'date,OTHER,aaa\n2021-07-12,1,47\n2021-07-13,1,47.5\n2021-07-14,1,48\n',
    'AAA.csv': '34205250,482500\n57599000,oops\n57599500,484000\n57700000,490000\n',
  });
  const monitor = await startMonitor([
    'serve',
    '--config',
    join(folder, 'config.yaml'),
    '--data-dir',
    join(folder, 'data'),
  ]);
  const feed = (args, input = '') =>
    tailwatch(['feed', '--url', monitor.url, ...args.split(' ').filter(Boolean)], {
      cwd: folder,
      input,
    });

  expect(await feed('prices.csv --closes --from 2021-07-13')).toMatchObject({ code: 0 });
  const day = '--date 2021-07-15 --time-zone America/New_York';
  const ticks = await feed(`AAA.csv --columns time,price --price-scale 10000 ${day}`);
  expect(ticks).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('AAA.csv, row 2: the price "oops"'),
  });
  const piped = await feed(
    '--close 2021-07-15',
    '{"instrument":"ZZZ","time":"2021-07-15T15:00:00Z","price":1}\n',
  );
  expect(piped.stderr).toMatch(
    /standard input, row 1: desk has no instrument "ZZZ"[^]*sent: 2; rejected: 1/,
  );

  const closes = await eventually(async () => {
    const { series } = await monitor.get('/history?measure=price&subject=aaa&phase=close');
    return series[0].points.length === 3 && series[0].points;
  });
  expect(closes.map(({ value }) => value)).toEqual([47.5, 48, 48.4]);
});

test('a pipe rides out a restart of the monitor, but fails at once if it has never connected', async () => {
  const folder = folderWith({ 'config.yaml': CONFIG });
  const serve = [
    'serve',
    '--config',
    join(folder, 'config.yaml'),
    '--data-dir',
    join(folder, 'data'),
  ];
  const tick = (second) =>
    `{"instrument":"aaa","time":${Date.parse('2021-07-15T15:00Z') + second * 1000},"price":48}\n`;
  const accepted = (monitor, count) =>
    eventually(async () => (await monitor.get('/feed')).counters.accepted === count);
  const monitor = await startMonitor(serve);
  const feed = startTailwatch(['feed', '-', '--url', monitor.url]);
  feed.stdin.write(tick(0));
  await accepted(monitor, 1);

  await monitor.stop('SIGKILL');
  feed.stdin.write(tick(1));
  await eventually(() => feed.output.stderr.includes('trying again'));
  // More than a pipe holds, so this ends only if the command goes on reading.
  const held = Array.from({ length: 9_998 }, (_, index) => tick(index + 2)).join('');
  await new Promise((written) => feed.stdin.end(held, written));
  expect(await tailwatch(['feed', '-', '--url', monitor.url], { input: tick(0) })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('Start tailwatch serve'),
  });

  const restarted = await startMonitor([...serve, '--port', new URL(monitor.url).port]);
  expect(await feed.exited).toBe(0);
  expect(feed.output.stderr).toMatch(/Connected again[^]*sent: 10000\./);
  await accepted(restarted, 10_000);
});
