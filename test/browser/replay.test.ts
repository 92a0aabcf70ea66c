import { expect, test } from 'vitest';
import { scratchFolder } from '../support/cli.ts';
import { eventually, startMonitor } from '../support/monitor.ts';
import {
  CALM_DAY,
  exported,
  jumpTo,
  pausedAt,
  setUpDesk,
  untilScreenEqualsApi,
} from '../support/page.ts';

const { startReplay, open } = setUpDesk();
const WITH_PSD = 'overview?right=psd';
const LATER_DAY = '2025-02-14';

async function jumpOnPage(page, monitor, date) {
  await page.getByLabel('Date to jump to').fill(date);
  await page.getByRole('button', { name: 'Jump' }).click();
  await pausedAt(monitor, date);
}

/** The readings and the PSD chart, once they have caught up with the monitor. */
async function overviewOf(page, monitor) {
  const { points } = (await monitor.get('/history?measure=psd')).series[0];
  await page
    .getByRole('region', { name: 'PSD' })
    .locator(`[data-points="${points.length}"]`)
    .waitFor();
  const readings = await untilScreenEqualsApi(page, monitor, 15);
  return { readings, chart: (await exported(page, 'PSD')).text };
}

test('after a jump back, the page shows what it showed on playing to that day', async () => {
  const monitor = await startReplay();
  const page = await open(monitor, WITH_PSD);
  await jumpOnPage(page, monitor, CALM_DAY);
  const played = await overviewOf(page, monitor);
  await jumpOnPage(page, monitor, LATER_DAY);
  expect(await overviewOf(page, monitor)).not.toEqual(played);
  await jumpOnPage(page, monitor, CALM_DAY);
  expect(await overviewOf(page, monitor)).toEqual(played);
});

test('the demo opens on charts that have a past, which has raised no alert', async () => {
  const monitor = await startMonitor(['demo', '--paused', '--measures', 'psd,mes']);
  const page = await open(monitor);
  await page.getByRole('region', { name: 'PSD' }).locator('[data-points="15"]').waitFor();
  await page.locator('.clock').getByText('31 Dec 2024').waitFor();
  expect((await monitor.get('/alerts')).alerts).toEqual([]);
});

test('the controls step, set the speed, play, pause and jump to an event', async () => {
  const monitor = await startReplay();
  await jumpTo(monitor, CALM_DAY);
  const page = await open(monitor);
  await page.getByRole('button', { name: 'Step a day' }).click();
  await page.locator('.clock').getByText('16 Jan 2025').waitFor();
  await page.getByLabel('Speed').selectOption('0.5');
  await page.getByRole('button', { name: 'Play' }).click();
  await monitor.replayReaches(({ state, speed }) => state === 'playing' && speed === 0.5);
  await page.getByRole('button', { name: 'Pause' }).click();
  await monitor.replayReaches(({ state }) => state === 'paused');

  const crisis = (await monitor.get('/universe')).crises.at(-1);
  await page.getByLabel('Event to jump to').selectOption(crisis.name);
  await pausedAt(monitor, crisis.from);
  await page.locator(`.clock[datetime^="${crisis.from}"]`).waitFor();
});

test('a lost server is announced, and the page mends itself with no gap', async () => {
  const kept = ['--data-dir', scratchFolder()];
  const first = await startReplay(kept);
  await jumpTo(first, CALM_DAY);
  const page = await open(first, WITH_PSD, { expectedErrors: /net::ERR_|WebSocket|status of 503/ });
  await overviewOf(page, first);

  await first.stop('SIGKILL');
  const banner = page.getByRole('alert').getByText('Disconnected');
  await banner.waitFor();
  // On another port, the monitor goes through a month that the page cannot see.
  const unseen = await startReplay(kept);
  await jumpTo(unseen, LATER_DAY);
  await unseen.stop();
  const second = await startReplay([...kept, '--port', new URL(first.url).port]);
  await banner.waitFor({ state: 'detached' });

  await page.locator('.clock').getByText('14 Feb 2025').waitFor();
  const { chart } = await overviewOf(page, second);
  // 33 weekdays from 1 January to 14 February, and the header.
  expect(chart.trim().split('\n')).toHaveLength(34);
  await second.post('/replay', { action: 'step' });
  await eventually(async () =>
    (await page.locator('.clock').textContent()).includes('17 Feb 2025'),
  );
});
