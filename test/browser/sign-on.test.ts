import { expect, test } from 'vitest';
import { startBehindOauth2Proxy } from '../support/oauth2-proxy.ts';
import { MARKUP_NAME, setUpDesk } from '../support/page.ts';

const { open } = setUpDesk();

test('the page names the person whom the proxy signed on, and tells an outsider why not', async () => {
  const proxy = await startBehindOauth2Proxy({
    ann: { email: MARKUP_NAME, groups: ['risk-desk'] },
    bo: { email: 'bo', groups: ['staff'] },
  });
  async function openAs(person) {
    // The proxy's own page comes with 403.
    const expectedErrors = new RegExp(`status of 40[134]|^${proxy.issuer}/`);
    const page = await open(proxy, 'alerts', { ignoreHTTPSErrors: true, expectedErrors });
    await page.getByRole('button', { name: 'Sign in with OpenID Connect' }).click();
    await page.getByRole('link', { name: person }).click();
    return page;
  }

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
  await outsider.getByRole('button', { name: 'Sign in with OpenID Connect' }).waitFor();
});
