import { test } from 'vitest';
import { scratchFolder } from '../support/cli.ts';
import { fileWith } from '../support/data-files.ts';
import { startMonitor } from '../support/monitor.ts';
import { setUpDesk } from '../support/page.ts';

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
