import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder, tailwatch } from '../support/cli.ts';
import { datasetFrom } from '../support/data-files.ts';
import { workbookPath } from '../support/workbook.ts';

const WORKBOOK = workbookPath();

test('the workbook gives the counts and sums that pandas reads from it', async () => {
  const { days, universe, warnings } = await datasetFrom(WORKBOOK);
  const quotes = days.flatMap((day) => day.quotes);
  const facts = days.flatMap((day) => day.closingFacts);
  const valuesOf = (type) => facts.filter((fact) => fact.type === type).map(({ value }) => value);
  const totals = (values) => [values.length, values.reduce((sum, value) => sum + value)];
  const levels = (field) => totals(quotes.flatMap((quote) => quote[field] ?? []));
  expect(levels('price')).toEqual([95_529, expect.closeTo(736_690_052.0143, 2)]);
  expect(levels('spread')).toEqual([90_840, expect.closeTo(805.66783435, 7)]);
  expect(totals(valuesOf('capitalisation'))).toEqual([90_840, expect.closeTo(6_745_695_437.13, 1)]);
  expect(totals(valuesOf('rate'))).toEqual([4_689, expect.closeTo(60.9568, 8)]);

  const exits = days.flatMap(({ date, openingFacts }) =>
    openingFacts.filter(({ type }) => type === 'exit').map(({ firm }) => [firm, date]),
  );
  expect([universe.id, exits, warnings]).toEqual(['us-financials', [['LEH', '2008-09-16']], []]);
  expect([...new Set(universe.firms.map(({ sector }) => sector))]).toEqual([
    'insurer',
    'bank',
    'gse',
  ]);
});

test('fetched from a mirror, it computes by its name', async () => {
  const mirror = createServer((_, response) => createReadStream(WORKBOOK).pipe(response));
  await once(mirror.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => mirror.close());
  const env = { TAILWATCH_DATASETS: scratchFolder() };
  const url = `http://127.0.0.1:${mirror.address().port}/`;
  const fetched = await tailwatch(['data', 'fetch', 'us-financials', '--url', url], { env });
  expect(fetched).toMatchObject({ code: 0, stdout: expect.stringContaining('Belluzzo') });
  const day = ['--from', '2008-09-15', '--to', '2008-09-15', '--measures', 'symmetric_adjustment'];
  const { stdout } = await tailwatch(['compute', 'us-financials', ...day], { env });
  expect(stdout).toContain('2008-09-15,symmetric_adjustment,system,-0.1\n');
});
