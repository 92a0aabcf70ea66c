import { describe, expect, it } from 'vitest';
import { scratchFolder, tailwatch } from '../support/cli.ts';
import { simulatedPrices, writePrices } from '../support/prices.ts';
import { computed, expectSameReadings } from '../support/readings.ts';

const rows = simulatedPrices(850);

it('changes nothing earlier when the input is cut', async () => {
  const folder = scratchFolder();
  const [whole, cut] = await Promise.all([
    computed([writePrices(folder, rows)]),
    computed([writePrices(folder, rows.slice(0, 810), 'cut.csv')]),
  ]);
  expectSameReadings(cut, new Map([...whole].filter(([key]) => key < rows[810][0])));
});

describe('bad usage', () => {
  it.each([
    [['--measures', 'mess'], 'There is no measure "mess"'],
    [['--measures', 'dip'], 'Add CDS spreads and balance sheets to get DIP.'],
    [['--from', '2008-02-30'], 'year-month-day'],
    [['--from', '2030-01-01'], 'The dataset runs from 2004-01-05'],
    [['--config', 'missing.yaml'], 'missing.yaml: there is no such file'],
    [['--out', '/no/such/folder/out.csv'], 'Cannot write /no/such/folder/out.csv'],
    [['--market', 'DAX'], 'DAX'],
    [['--frm', '2008-01-01'], '--from'],
  ])('%j exits with 2 and a message', async (flags, message) => {
    const path = writePrices(scratchFolder(), rows.slice(0, 20));
    const { code, stderr } = await tailwatch(['compute', path, ...flags]);
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(/\n\s+at /);
    expect(code).toBe(2);
  });
});
