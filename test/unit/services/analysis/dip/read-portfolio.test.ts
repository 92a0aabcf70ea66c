import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readPortfolio } from '../../../../../services/analysis/dip/read-portfolio.ts';
import { InputError } from '../../../../../services/platform/errors.ts';
import { scratchFolder } from '../../../../support/cli.ts';

const START = 'id,liabilities,recovery,pd,loading_1,loading_2\nA,10,0.6,0.01,0.5,0.1\n';

function read(text) {
  const path = join(scratchFolder(), 'firms.csv');
  writeFileSync(path, text);
  return readPortfolio(path);
}

test('columns are found by name, in any order and with decimal commas', async () => {
  const { ids, portfolio } = await read(
    'PD;Loading 1;sector;ID;recovery;liabilities\n0,01;0,5;bank;007;0,6;12,5\n',
  );
  expect(ids).toEqual(['007']);
  expect(portfolio).toMatchObject({
    pds: [0.01],
    loadings: [[0.5]],
    recoveries: [0.6],
    liabilities: [12.5],
  });
});

test('a last row that is taken for a footer is reported', async () => {
  const { ids, notes } = await read(`${START}B,10,0.6,0.01,0.5,0.1\nC,,,,,`);
  expect(ids).toEqual(['A', 'B']);
  expect(notes).toEqual([expect.stringContaining('skipped the footer from row 4, "C"')]);
});

test.each([
  [`${START}B,10,60,0.01,0.5,0.1`, /row 3, column recovery: 60 is out of range/],
  [`${START}B,10,0.6,-0.1,0.5,0.1`, /row 3, column pd: -0.1 is out of range/],
  [`${START}B,-10,0.6,0.01,0.5,0.1`, /row 3, column liabilities/],
  [`${START}B,10,0.6,,0.5,0.1`, /row 3, column pd: the value is missing/],
  [`${START}B,10,0.6,high,0.5,0.1`, /row 3, column pd: "high" is not a number/],
  [`${START}B,10,0.6,0.01,0.8,0.8`, /row 3, .*add up to 1.280/],
  [`${START}B,10,0.6`, /row 3/],
  [`${START}A,10,0.6,0.01,0.5,0.1`, /"A" is also in row 2/],
  [`${START}system,10,0.6,0.01,0.5,0.1`, /Rename the firm/],
  [START.replace('loading_2', 'loading_3'), /no column named loading_2/],
  [START.replace('pd', 'spread'), /no column named pd/],
  [START.replace('A,10', 'A,0'), /all liabilities are zero/],
  [START.split('\n')[0], /firms.csv/],
])('refuses a bad file, naming the place and the cause (%#)', async (text, message) => {
  const error = await read(text).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});
