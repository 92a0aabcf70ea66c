import { afterAll, beforeAll, expect, test } from 'vitest';
import { writeFolder } from '../../services/data/datasets/folder/write.ts';
import { scratchFolder } from '../support/cli.ts';
import { CALM_DAY, jumpTo, setUpDesk, smallDemo } from '../support/page.ts';
import { computed } from '../support/readings.ts';

const { startReplay, open } = setUpDesk();
const HEADLINES = ['dip', 'psd', 'srisk', 'symmetric_adjustment'];

let monitor;
beforeAll(async () => {
  monitor = await startReplay([], { keep: true });
  await jumpTo(monitor, CALM_DAY);
});
afterAll(() => monitor?.stop());

function expectTiles(page, side, values) {
  const shown = () =>
    page.$$eval(`[data-${side}]`, (elements) => elements.map(({ value }) => Number(value)));
  return expect.poll(shown, { timeout: 30_000 }).toEqual(values);
}

async function liveValues() {
  const { readings } = await monitor.get('/readings?subject=system');
  return HEADLINES.map((name) => readings.find(({ measure }) => measure === name).value);
}

test('with no shock, the what-if equals the live values', async () => {
  const page = await open(monitor, 'what-if');
  await expectTiles(page, 'shocked', await liveValues());
  await expectTiles(page, 'unshocked', await liveValues());
});

test('with doubled spreads it equals `compute` on such data, and leaves the monitor alone', async () => {
  const { panel } = smallDemo();
  for (const spreads of panel.columns.spread.values()) spreads[panel.dates.indexOf(CALM_DAY)] *= 2;
  const folder = scratchFolder();
  await writeFolder(panel, folder);
  const day = ['--from', CALM_DAY, '--to', CALM_DAY];
  const recomputed = await computed([folder, ...day, '--measures', HEADLINES.join()]);
  const expected = HEADLINES.map((measure) => recomputed.get(`${CALM_DAY},${measure},system`));
  const live = await liveValues();
  expect(expected[0]).toBeGreaterThan(1.5 * live[0]);

  const page = await open(monitor, 'what-if');
  await page.getByLabel('All spreads').fill('2');
  await expectTiles(page, 'shocked', expected);
  await page.reload();
  await expectTiles(page, 'shocked', expected);
  expect(await liveValues()).toEqual(live);
});

test('a link with a shock past the limits shows why', async () => {
  const page = await open(monitor, 'what-if?market=-5', { expectedErrors: /status of 400/ });
  await page
    .getByRole('region', { name: 'By firm' })
    .getByText(/market.*0\.95/)
    .waitFor();
});
