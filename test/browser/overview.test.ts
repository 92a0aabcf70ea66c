import { expect, test } from 'vitest';
import { writeFolder } from '../../services/data/datasets/folder/write.ts';
import { emptyColumns } from '../../services/data/datasets/panel.ts';
import { scratchFolder } from '../support/cli.ts';
import { fileWith } from '../support/data-files.ts';
import { eventually, startMonitor } from '../support/monitor.ts';
import { setUpDesk, smallDemo } from '../support/page.ts';

const { open } = setUpDesk();
const { panel, from } = smallDemo();
const calmDays = panel.dates.filter((date) => date < from);
const { price } = panel.columns;

/** The small demo's calm days, which end on 31 December 2024, with these changes to its data. */
async function calmFolder(changes = {}) {
  const folder = scratchFolder();
  await writeFolder({ ...panel, dates: calmDays, exits: new Map(), ...changes }, folder);
  return folder;
}

async function serve(folder) {
  const config = JSON.stringify({ universe: { dataset: folder, backfillDays: 3 } });
  const flags = ['--config', fileWith(config, 'tailwatch.yaml'), '--data-dir', scratchFolder()];
  const monitor = await startMonitor(['serve', ...flags]);
  await eventually(async () => (await monitor.get('/readings')).moment?.date === calmDays.at(-1));
  return monitor;
}

test('share prices alone fill a live overview, which says what it lacks and how old it is', async () => {
  const columns = { ...emptyColumns(), price };
  const page = await open(await serve(await calmFolder({ columns, balanceSheets: [] })));
  await page.locator('.mode').getByText('Not live').waitFor();
  await page.getByText(/The last close was \d+ \w+ ago, on 31 Dec 2024/).waitFor();
  await page.getByRole('heading', { name: /^On 31 Dec 2024, stress was / }).waitFor();
  await page.getByRole('article', { name: 'MES (DCC)' }).locator('[data-measure=mes]').waitFor();
  await page
    .getByRole('note')
    .getByText(/SRISK.* needs market capitalisations and balance sheets.*DIP.* and CDS spreads/)
    .waitFor();
  await expect.poll(() => page.locator('[data-points="3"]').count(), { timeout: 30_000 }).toBe(3);
  await expect
    .poll(() => page.locator('main :is(.empty, .absent)').allTextContents(), { timeout: 15_000 })
    .toEqual([]);
  expect(await page.getByText('No rule is in breach').count()).toBe(0);
});

test('a collapse heads the page and is never green, and a split is no fall', async () => {
  const monitor = await serve(await calmFolder());
  const [, , , failing, splitting] = panel.universe.firms;
  const last = (field, { id }) => panel.columns[field].get(id)[calmDays.length - 1];
  await monitor.post('/ticks', [
    { type: 'split', instrument: splitting.id, date: from, ratio: 10 },
    {
      type: 'close',
      date: from,
      quotes: [
        { instrument: failing.id, price: 0.4 * last('price', failing) },
        { instrument: splitting.id, price: last('price', splitting) * 0.098 },
      ],
    },
  ]);
  const page = await open(monitor);
  await page.getByRole('heading', { name: `${failing.name} fell 60% in a day.` }).waitFor();
  const rows = page.getByRole('table', { name: 'Firms, worst first' }).locator('tbody tr');
  await rows.first().getByText('Spread has not moved').waitFor();
  expect(await rows.first().textContent()).toContain(`${failing.name}−60.0%`);
  expect(await rows.filter({ hasText: splitting.name }).locator('td').nth(1).textContent()).toBe(
    '−2.0%',
  );
  expect(await page.getByRole('note').count()).toBe(0);

  await rows.first().getByRole('link').click();
  await page.getByRole('article', { name: 'DIP' }).getByText('Spread has not moved').waitFor();
  expect(await page.locator('.change.fall:not(.neutral, .loss)').count()).toBe(0);
});

test('without CDS, the DIP that stands in is called modelled', async () => {
  const folder = await calmFolder({ columns: { ...panel.columns, spread: new Map() } });
  const page = await open(await serve(folder));
  const tile = page.getByRole('article', { name: 'Modelled DIP' });
  await tile.locator('data').getByText('modelled').waitFor();
  await page.getByRole('region', { name: 'Modelled DIP' }).locator('canvas').waitFor();
  expect(await page.getByRole('note').textContent()).toMatch(
    /^Missing: The DIP .* needs CDS spreads\./,
  );
});

test('data alerts head the overview', async () => {
  const monitor = await serve(await calmFolder());
  const [first, pence] = panel.universe.firms;
  const ticksOf = ({ id }, factor) =>
    ['15:00', '15:01'].map((clock) => ({
      instrument: id,
      time: `${from}T${clock}Z`,
      price: factor * price.get(id)[calmDays.length - 1],
    }));
  await monitor.post('/ticks', [
    ...ticksOf(first, 1),
    ...ticksOf(pence, 100),
    { type: 'close', date: from },
  ]);
  const page = await open(monitor);
  const alerts = page.getByRole('region', { name: 'Data alerts' });
  await alerts.getByText(new RegExp(`${pence.id}.* by a factor of about 100 is held`)).waitFor();
  await alerts.getByText(/price-missing .* And \d+ more/).waitFor();
});
