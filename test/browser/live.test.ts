import { test } from 'vitest';
import { scratchFolder } from '../support/cli.ts';
import { fileWith } from '../support/data-files.ts';
import { eventually, startMonitor } from '../support/monitor.ts';
import { setUpDesk } from '../support/page.ts';
import { startReceiver } from '../support/receiver.ts';

const { open } = setUpDesk();
const TOKEN = 'a-token-only-for-this-test';
const CONFIG = `
universe:
  id: desk
  market: MKT
  firms: [{ id: A }, { id: B }]
  calendar: { timeZone: UTC, open: '00:00', close: '24:00', weekdays: [1, 2, 3, 4, 5, 6, 7] }
`;

test('a live monitor with no history asks for its token, and then shows ticks and rejects', async () => {
  const monitor = await startMonitor(
    ['serve', '--config', fileWith(CONFIG, 'tailwatch.yaml'), '--data-dir', scratchFolder()],
    { env: { TAILWATCH_TOKENS: `desk:read+ingest:${TOKEN}` } },
  );
  const page = await open(monitor, '', { expectedErrors: /status of 401/ });
  await page.getByLabel('Access token').fill('not-the-token');
  await page.keyboard.press('Enter');
  await page.getByRole('alert').getByText('not a token').waitFor();
  await page.getByLabel('Access token').fill(TOKEN);
  await page.keyboard.press('Enter');
  await page.locator('.mode').getByText('Waiting').waitFor();

  for (const tab of await page.getByRole('navigation').getByRole('link').all()) {
    await tab.click();
    await page.getByRole('heading', { level: 1, name: await tab.textContent() }).waitFor();
  }

  await page.goto(`${monitor.url}/#/firm?id=A`);
  const tick = { type: 'price', time: new Date().toISOString(), price: 12.5 };
  await monitor.request('/api/v1/ticks', {
    method: 'POST',
    headers: { authorization: `Bearer ${TOKEN}`, 'content-type': 'application/json' },
    body: JSON.stringify(['A', 'UNKNOWN'].map((instrument) => ({ ...tick, instrument }))),
  });
  await page.getByRole('article', { name: 'Price' }).getByText('12.50').waitFor();
  await page.locator('.mode').getByText('Live', { exact: true }).waitFor();
  await page.getByRole('link', { name: 'Health' }).click();
  await page.getByRole('cell', { name: 'Unknown instrument' }).waitFor();

  await page.getByRole('button', { name: 'Sign out' }).click();
  await page.getByLabel('Access token').waitFor();
});

test("the Health page gives a failing receiver's own reason, as text", async () => {
  const { url } = await startReceiver(() => [
    410,
    {},
    'channel_is_archived <img src=x onerror=alert(1)',
  ]);
  const receivers = [
    { name: 'desk', type: 'slack', url: (await startReceiver()).url },
    { name: 'on-call', type: 'heartbeat', url, alertAfterSeconds: 0 },
  ];
  const config = fileWith(`${CONFIG}receivers: ${JSON.stringify(receivers)}`, 'tailwatch.yaml');
  const monitor = await startMonitor(['serve', '--config', config, '--data-dir', scratchFolder()]);
  await monitor.post('/ticks', { instrument: 'A', time: Date.now(), price: 12.5 });
  await eventually(async () => (await monitor.get('/readings?measure=price')).readings.length);
  const page = await open(monitor, 'health');
  await page
    .getByRole('row', { name: /on-call.*Failing.*410 \(channel_is_archived <img/ })
    .waitFor();
  await page.getByRole('row', { name: /desk.*Working/ }).waitFor();
});
