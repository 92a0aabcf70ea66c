import { expect, it } from 'vitest';
import { readTraits } from '../../../../../../services/analysis/studies/panel/read-traits.ts';
import { fileWith } from '../../../../../support/data-files.ts';

const FIRMS = [
  { id: 'ALD', name: 'Alder Bank' },
  { id: 'BIR', name: 'Birch Life' },
];

const read = (...lines) => readTraits(fileWith(`${lines.join('\n')}\n`), FIRMS);

it('gives the newest row that is known on a day, whatever the order of the rows', async () => {
  const traits = await read(
    'Firm;Date;Loss ratio;Country',
    'ALD;31.12.2020;0,75;DE',
    'Birch Life;30.06.2020;0,5;FR',
    'ald;30.06.2020;0,25;DE',
    'ALD;30.06.2021;;DE',
    'CED;30.06.2020;0,1;IT',
  );
  const ratio = traits.find('loss_ratio');
  const days = ['2020-06-29', '2020-06-30', '2020-12-30', '2020-12-31', '2021-06-30'];
  expect(days.map((day) => ratio('ALD', day))).toEqual([NaN, 0.25, 0.25, 0.75, NaN]);
  expect(ratio('BIR', '2030-01-01')).toBe(0.5);
  expect(traits.names).toEqual(['loss_ratio']);
  expect(traits.notes.join()).toContain('the dataset has no CED');
});

it('takes an undated trait as always known, and yes and no as 1 and 0', async () => {
  const named = (await read('firm,named', 'ALD,Yes', 'BIR,FALSE')).find('named');
  expect(FIRMS.map(({ id }) => named(id, '1990-01-01'))).toEqual([1, 0]);
});

it.each([
  [['bank,a', 'ALD,1'], /no column named firm; the header has bank, a/],
  [['firm,a', 'ALD,1', 'ALD,2'], /row 3, column firm: "ALD" is also in row 2.*add a date/],
  [['firm,a,b', 'ALD,1,1', ',2,2', 'BIR,3,3'], /row 3, column firm: the firm is missing/],
  [['firm,a', 'X,1'], /none of its firms.*ALD, BIR/],
  [['firm,a', 'ALD,1', 'BIR,high'], /row 3, column a: "high" is not a number/],
])('refuses %j', async (lines, message) => {
  await expect(read(...lines).then((traits) => traits.find('a'))).rejects.toThrow(message);
});
