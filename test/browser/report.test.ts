import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CRISIS_DAY, jumpTo, MARKUP_NAME, setUpDesk } from '../support/page.ts';

/** A4 less its margins, in CSS pixels. */
const [WIDTH, HEIGHT] = [180, 273].map((mm) => Math.floor((mm * 96) / 25.4));

const { startReplay, open } = setUpDesk();

test("the page's button gives a report whose first page fits on A4, also after a jump back", async () => {
  const monitor = await startReplay(['--ticks-per-day', '0']);
  await jumpTo(monitor, CRISIS_DAY);
  await jumpTo(monitor, '2025-04-10');
  const page = await open(monitor);
  await page.getByRole('button', { name: 'Report' }).click();
  await page.getByLabel("The report's period").selectOption('month');
  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Page to print' }).click();
  const file = await download;
  expect(file.suggestedFilename()).toMatch(/-month-2025-04-\d\d-simulated\.html$/);

  await page.goto('data:text/html,');
  await page.setViewportSize({ width: WIDTH, height: HEIGHT });
  await page.emulateMedia({ media: 'print' });
  await page.setContent(readFileSync(await file.path(), 'utf8'));
  const { y, height } = await page.locator('.first-page').boundingBox();
  expect(y + height).toBeLessThan(HEIGHT);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(WIDTH);
  const text = await page.locator('body').innerText();
  expect(text).toContain(MARKUP_NAME);
  expect(text).toMatch(/Since 10 March 2025, the firms' shares fell/);
});
