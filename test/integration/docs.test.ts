import { cpSync, existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { PRESETS } from '../../services/clients/sources/presets/index.ts';
import { scratchFolder } from '../support/cli.ts';
import { blocksOf, brokenLinksOf, pagesIn, runAsReader } from '../support/docs.ts';
import { simulatedPrices } from '../support/prices.ts';
import { sharedPath } from '../support/shared-data.ts';
import { listingsOf, simulatedMarket } from '../support/vendors/market.ts';
import { serveSec } from '../support/vendors/sec.ts';
import { serveYahoo } from '../support/vendors/yahoo.ts';
import { workbookPath } from '../support/workbook.ts';

const PAGES = pagesIn('.');

/** The first needs the reader's own code, and documented-figures.test.ts runs the others. */
const NOT_RUN_HERE = /worst_loss|msci-world|slijkerman\.yaml/;

/** What a block takes for granted, by a piece of its text. */
const GIVEN = {
  'my-vendor-client': 'FEED_FLAGS=--print',
  $ID: 'tailwatch serve; ID=WORLD',
  'post acknowledgements': `tailwatch replay us-financials --from 2008-09-15 --to 2008-09-15 --measures pd
    await "$api/alerts/open" '.alerts | length > 0'`,
};

/** A folder with the files that the pages name. */
function readersFolder() {
  const folder = scratchFolder();
  const link = (path, name = basename(path)) => symlinkSync(path, join(folder, name));
  const write = (name, rows) => writeFileSync(join(folder, name), `${rows.join('\n')}\n`);
  link(resolve('test'));
  link(resolve('examples'));
  link(workbookPath(), 'us-financials.xlsx');
  for (const path of [
    'indices',
    'indices/spx.txt',
    'benchmarks/dem2gbp.csv',
    'benchmarks/car-makers.csv',
    'ticks-2013-10-08/aig.csv.gz',
    'ticks-2013-10-08/bac.csv.gz',
  ]) {
    link(sharedPath('data', path));
  }
  cpSync(sharedPath('data/us-banks-2023'), join(folder, 'downloads'), { recursive: true });
  cpSync(sharedPath('data/indices/spx.txt'), join(folder, 'downloads/spx.txt'));
  write('prices.csv', ['Date,MKT,DAX,CAC,A', ...simulatedPrices(5_300).slice(-900)]);
  write('since.csv', ['Date,^SPX,JPM', '2023-10-02,4300,143', '2023-10-03,4250,142']);
  write('rules.yaml', blocksOf('docs/alerts.md', 'yaml').slice(0, 1));
  return folder;
}

async function localVendors() {
  const { world, travel, env } = simulatedMarket(
    listingsOf(PRESETS['us-banks'], 'yahoo'),
    '2025-01-01',
  );
  travel('2025-05-05T15:00:00Z');
  return { ...env, YAHOO_URL: (await serveYahoo(world)).url, SEC_URL: (await serveSec(world)).url };
}

function scriptOf(page) {
  const blocks = blocksOf(page, 'sh').filter((block) => !NOT_RUN_HERE.test(block));
  const given = (block) => Object.entries(GIVEN).find(([text]) => block.includes(text))?.[1] ?? '';
  return blocks.map((block) => `${given(block)}\n${block}`).join('');
}

it.each(PAGES.filter((page) => scriptOf(page).includes('tailwatch ')))(
  'runs the commands of %s',
  async (page) => {
    const vendors = scriptOf(page).includes('tailwatch init') ? await localVendors() : {};
    await expect(runAsReader(scriptOf(page), readersFolder(), vendors)).resolves.not.toBe('');
  },
);

it('links only to pages and headings that exist', () => {
  expect(PAGES.flatMap(brokenLinksOf)).toEqual([]);
});

it('names only source files that exist, on the pages for maintainers', () => {
  const text = ['why/architecture', 'reference/storage'].map((page) =>
    readFileSync(`docs/${page}.md`, 'utf8'),
  );
  const paths = text.join().match(/(?<=`)[\w./-]+\.ts(?=`)/g);
  const isThere = (path) =>
    ['.', 'services', 'services/roles'].some((root) => existsSync(join(root, path)));
  expect(paths.filter((path) => !isThere(path))).toEqual([]);
});
