import { expect, test } from 'vitest';
import { eventually } from '../support/monitor.ts';
import { CRISIS_DAY, jumpTo, setUpDesk } from '../support/page.ts';

const { startReplay, open } = setUpDesk();

test('an alert appears, explains itself, and is acknowledged and silenced', async () => {
  const monitor = await startReplay();
  await jumpTo(monitor, '2025-01-02');
  const page = await open(monitor);
  const floor = page
    .getByRole('region', { name: 'Open alerts' })
    .getByRole('link', { name: 'Symmetric adjustment ≤ −10%' });
  await page.locator('.clock').getByText('2 Jan 2025').waitFor();
  expect(await floor.count()).toBe(0);

  await jumpTo(monitor, CRISIS_DAY);
  await floor.click();
  const served = async () =>
    (await monitor.get('/alerts/open')).alerts.find(
      ({ rule }) => rule === 'symmetric-adjustment-floor',
    );
  await page.getByText((await served()).summary).waitFor();

  await page.getByLabel('Your name').fill('Desk');
  await page.getByLabel('Reason').fill('<b>Known</b>');
  await page.getByRole('button', { name: 'Acknowledge' }).click();
  await page.getByText(/Acknowledged by Desk.*<b>Known<\/b>/).waitFor();
  expect((await served()).acknowledgement).toMatchObject({ by: 'Desk', reason: '<b>Known</b>' });

  await page.getByRole('button', { name: 'Silence', exact: true }).click();
  await eventually(async () => (await served()).silencedBy);
  await page.getByRole('button', { name: 'End now' }).click();
  await page.getByRole('form', { name: 'End the silence' }).getByLabel('Reason').fill('Over');
  await page.getByRole('button', { name: 'End silence' }).click();
  await page.getByRole('cell', { name: 'Ended' }).waitFor();
  expect((await served()).silencedBy).toBeNull();

  const [oldest] = (await monitor.get('/alerts')).alerts;
  const linked = await open(monitor, oldest.link.replace('/#/', ''));
  await linked.getByText(oldest.summary).waitFor();
  await linked.getByLabel('Filter by rule').selectOption('symmetric-adjustment-floor');
  const { alerts } = await monitor.get('/alerts?rule=symmetric-adjustment-floor');
  const rows = linked.getByRole('table', { name: 'Alerts' }).locator('tbody tr');
  await expect.poll(() => rows.count(), { timeout: 30_000 }).toBe(alerts.length);
});
