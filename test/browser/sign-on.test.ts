import { expect, test } from 'vitest';
import { scratchFolder } from '../support/cli.ts';
import { fileWith } from '../support/data-files.ts';
import { startMonitor } from '../support/monitor.ts';
import { MARKUP_NAME, setUpDesk } from '../support/page.ts';
import { PROXY_ADDRESS, startSignOnProxy } from '../support/sign-on-proxy.ts';

const { open } = setUpDesk();
const CONFIG = `
universe: { id: desk, market: MKT, firms: [{ id: A }], measures: [volatility] }
server:
  trustProxy: [${PROXY_ADDRESS}]
  signOn: { signOutUrl: /oauth2/sign_out, groups: { risk: [read, operate] } }
`;

test('the page names the person whom the proxy signed on, and tells an outsider why not', async () => {
  const config = fileWith(CONFIG, 'tailwatch.yaml');
  const monitor = await startMonitor(['serve', '--config', config, '--data-dir', scratchFolder()]);
  const people = { ann: [MARKUP_NAME, 'risk'], bo: ['bo', 'staff'] };
  const proxy = await startSignOnProxy(monitor.url, people);
  const openAs = (value) =>
    open(proxy, 'alerts', {
      storageState: { cookies: [{ name: 'person', value, domain: '127.0.0.1', path: '/' }] },
      expectedErrors: /status of 40[14]/,
    });

  const page = await openAs('ann');
  await page.locator('.top-bar').getByText(MARKUP_NAME).waitFor();
  await page.request.post(`${proxy.url}/api/v1/silences`, {
    data: { measure: 'volatility', duration: '1h', reason: 'Known' },
  });
  await page.getByRole('button', { name: 'Silences' }).click();
  await page.getByText(`${MARKUP_NAME}: Known`).waitFor();
  await page.getByRole('button', { name: 'End now' }).click();
  await page.getByLabel('Reason').fill('Over');
  expect(await page.getByLabel('Your name').count()).toBe(0);
  await page.getByRole('button', { name: 'End silence' }).click();
  await page.getByRole('cell', { name: 'Ended' }).waitFor();

  await page.context().clearCookies();
  await page.getByRole('alert').getByText('Your sign-on has ended').waitFor();

  const outsider = await openAs('bo');
  await outsider.getByRole('alert').getByText('bo is in no group').waitFor();
  await outsider.getByRole('button', { name: 'Sign out' }).click();
  await outsider.waitForURL(`${proxy.url}/oauth2/sign_out`);
});
