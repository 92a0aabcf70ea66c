import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder } from '../support/cli.ts';
import { serveIn } from '../support/live.ts';
import { eventually, startMonitor } from '../support/monitor.ts';

it('logs and audits each firm that leaves or comes, by the feed or at a start', async () => {
  const folder = scratchFolder();
  const args = serveIn(folder);
  const warningsOf = ({ output }) => output.stderr.match(/Firms [^:]+: \w+/g) ?? [];
  let monitor = await startMonitor(args);
  for (const [count, message] of [
    [1, { type: 'exit', firm: 'A' }],
    [2, { type: 'reentry', firm: 'A' }],
    [3, { type: 'join', id: 'NEW' }],
  ]) {
    await monitor.post('/ticks', message);
    await eventually(() => warningsOf(monitor).length >= count);
  }
  await monitor.stop();
  const warnings = warningsOf(monitor);

  const path = join(folder, 'prices.csv');
  const prices = readFileSync(path, 'utf8');
  for (const text of [prices.replace(/,[^,\n]*$/gm, ''), prices]) {
    await monitor.stop();
    writeFileSync(path, text);
    monitor = await startMonitor(args);
    await eventually(() => warningsOf(monitor).length > 0);
    warnings.push(...warningsOf(monitor));
  }
  expect(warnings).toEqual([
    'Firms exited, and no longer measured: A',
    'Firms back after an exit: A',
    'Firms added to the universe: NEW',
    'Firms dropped from the universe: C',
    'Firms added to the universe: C',
  ]);
  const { entries } = await monitor.get('/audit');
  expect(
    entries.filter(({ target }) => target).map(({ action, target, by }) => [action, target, by]),
  ).toEqual([
    ['remove_firm', 'A', 'feed'],
    ['add_firm', 'A', 'feed'],
    ['add_firm', 'NEW', 'feed'],
    ['remove_firm', 'C', 'start-up'],
    ['add_firm', 'C', 'start-up'],
  ]);
});
