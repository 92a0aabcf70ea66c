import { expect, it } from 'vitest';
import { buildUniverse } from '../../../../../services/data/universe/build-universe.ts';
import { selectMeasures } from '../../../../../services/data/universe/select-measures.ts';
import { CATALOGUE } from '../../../../../streams/measures/catalogue.ts';
import { testUniverse } from '../../../../support/fold.ts';

const SHARES = ['market', 'prices'];
const ACCOUNTS = [...SHARES, 'capitalisations', 'balance_sheets'];
const WITH_CDS = [...ACCOUNTS, 'spreads'];

function built(inputs, live, measures) {
  const lines = [];
  const dataset = inputs && { universe: testUniverse(['A'], [], {}, { inputs }) };
  const warn = (line) => lines.push(line);
  return { ...buildUniverse({ dataset, config: { measures }, live, warn }), said: lines.join() };
}

it('leaves out measures whose inputs are lacking, and says in one line what to add', () => {
  const lines = [];
  const asked = ['mes', 'pd', 'psd', 'etl', 'dip', 'copd'];
  expect(selectMeasures(asked, SHARES, (line) => lines.push(line))).toEqual(['mes']);
  expect(lines).toEqual([
    'Add CDS spreads and balance sheets to get DIP, PSD and 2 more. Add CDS spreads to get PD. ' +
      '`tailwatch data check` lists all that is left out.',
  ]);
});

it('refuses to go on with no measure', () => {
  expect(() => built(SHARES, false, ['dip_equity'])).toThrow(
    'Add capitalisations and balance sheets to get Modelled DIP.',
  );
});

it.each([
  ['accounts and no CDS', true, ACCOUNTS, false],
  ['accounts and no CDS, live', true, ACCOUNTS, true],
  ['shares alone', false, SHARES, false],
  ['shares alone, live, where a feed may bring accounts', true, SHARES, true],
  ['CDS', false, WITH_CDS, false],
  ['CDS, live', false, WITH_CDS, true],
  ['no dataset', false, undefined, true],
])('with %s, dip_equity is on by default: %s', (_, isOn, inputs, live) => {
  const { measures } = built(inputs, live);
  expect(measures.includes('dip_equity')).toBe(isOn);
  expect(measures).not.toContain('pd_equity');
});

it('does not miss dip_equity where there are CDS, and gives it when asked', () => {
  const allBut = (...lacking) =>
    Object.values(CATALOGUE).flatMap(({ inputs }) =>
      inputs.filter((each) => !lacking.includes(each)),
    );
  expect(built(allBut('capitalisations', 'spreads'), false).said).toContain('Modelled DIP');
  expect(built(allBut('capitalisations'), false).said).toContain('to get SRISK and Leverage.');
  expect(built(allBut(), false).said).toBe('');
  expect(built(WITH_CDS, false, ['default', 'dip_equity']).measures).toContain('dip_equity');
});
