import { expect, it } from 'vitest';
import { acronymsIn, explained } from '../../../dashboards/glossary.ts';
import { CATALOGUE } from '../../../streams/measures/catalogue.ts';

it('knows every acronym in the labels of the catalogue', () => {
  const labels = Object.values(CATALOGUE).map(({ label }) => label);
  const acronyms = labels
    .flatMap((label) => label.split(/\P{L}+/u))
    .filter((word) => /\p{Lu}.*\p{Lu}/u.test(word));
  expect(acronyms).toContain('ΔCoVaR');
  expect(acronyms.filter((word) => acronymsIn(word).length === 0)).toEqual([]);
});

it('spells an acronym out unless the meaning does', () => {
  expect(explained('mes')).toBe(`MES: marginal expected shortfall. ${CATALOGUE.mes.meaning}`);
  expect(explained('dip')).toBe(CATALOGUE.dip.meaning);
});
