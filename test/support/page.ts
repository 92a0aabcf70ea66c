import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { writeFolder } from '../../services/data/datasets/folder/write.ts';
import { demoPanel } from '../../services/data/demo/demo-dataset.ts';
import { mergeSettings } from '../../services/data/universe/merge-settings.ts';
import { launchChromium } from './chromium.ts';
import { eventually, startMonitor } from './monitor.ts';

export const MARKUP_NAME = '<img src=x onerror=alert(1)>';
export const FORMULA_NAME = '=1+1';
export const [CALM_DAY, CRISIS_DAY] = ['2025-01-15', '2025-04-15'];

/** The page is what is tested, so the monitor is spared most of its fits and scenarios. */
const LIGHT_MODELS = {
  volatility: { minimumDays: 750 },
  credit: { precision: 0.05, scenarios: 1_024 },
  tails: { windowDays: 500 },
  contagion: { mostLags: 2 },
  adjustedVar: { paths: 100, trees: 1, windowDays: 250, lags: 0, errors: 'normal' },
};

/** Eight of the demo's firms, two of them with awkward names. The first defaults on 1 April. */
export function smallDemo() {
  const { panel, from } = demoPanel({ firms: 8, warmUpDays: 800, playedDays: 90 });
  panel.universe.firms[1].name = MARKUP_NAME;
  panel.universe.firms[2].name = FORMULA_NAME;
  return { panel: { ...panel, settings: mergeSettings(panel.settings, LIGHT_MODELS) }, from };
}

/** Gives a test file a browser, and ways to start paused replays of the small demo and open them. */
export function setUpDesk() {
  const { panel, from } = smallDemo();
  const folder = mkdtempSync(join(tmpdir(), 'tailwatch-'));
  let browser;
  beforeAll(async () => {
    await writeFolder(panel, folder);
    browser = await launchChromium();
  });
  afterAll(async () => {
    await browser?.close();
    rmSync(folder, { recursive: true, force: true });
  });

  function startReplay(flags = [], options = {}) {
    const play = ['--from', from, '--paused', '--ticks-per-day', '1'];
    return startMonitor(['replay', folder, ...play, ...flags], options);
  }

  /** The test fails if the page logs an error, opens a dialog or asks another host for anything. */
  async function open({ url }, link = '', { expectedErrors = /^$/, ...options } = {}) {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, ...options });
    const faults = [];
    page.on('console', (line) => line.type() === 'error' && faults.push(line.text()));
    page.on('pageerror', (error) => faults.push(error.stack));
    page.on('dialog', (dialog) => faults.push(`A dialog: ${dialog.message()}`));
    page.on('request', (asked) => asked.url().startsWith(url) || faults.push(asked.url()));
    onTestFinished(async () => {
      await page.close();
      expect(faults.filter((fault) => !expectedErrors.test(fault))).toEqual([]);
    });
    await page.goto(`${url}/#/${link}`);
    return page;
  }
  return { firms: panel.universe.firms, startReplay, open };
}

export function pausedAt(monitor, day) {
  return monitor.replayReaches(({ state, date }) => state === 'paused' && date === day);
}

export async function jumpTo(monitor, date) {
  await monitor.post('/replay', { action: 'jump', date });
  await pausedAt(monitor, date);
}

/** Every live reading that the page shows, with the number behind it and its text. */
export function readingsOnScreen(page) {
  return page.$$eval('data[data-measure]', (elements) =>
    elements.map(({ dataset, value, textContent }) => ({
      key: `${dataset.measure} ${dataset.subject}`,
      value: value === '' ? null : Number(value),
      text: textContent,
    })),
  );
}

/** Waits until the page shows at least so many readings, each the API's own, and returns them. */
export function untilScreenEqualsApi(page, monitor, fewest) {
  return eventually(async () => {
    const { readings } = await monitor.get('/readings');
    const served = new Map(readings.map((each) => [`${each.measure} ${each.subject}`, each.value]));
    const shown = await readingsOnScreen(page);
    expect(shown.length).toBeGreaterThanOrEqual(fewest);
    expect(shown.filter(({ key, value }) => served.get(key) !== value)).toEqual([]);
    return shown;
  }, 30_000);
}

/** A panel's CSV export, as text. */
export async function exported(page, title) {
  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: `Export ${title} as CSV`, exact: true }).click();
  const file = await download;
  const chunks = await (await file.createReadStream()).toArray();
  return { name: file.suggestedFilename(), text: Buffer.concat(chunks).toString() };
}
