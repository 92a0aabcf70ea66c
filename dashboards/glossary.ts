import { CATALOGUE, type MeasureName } from '../streams/measures/catalogue.ts';

const ACRONYMS = new Map([
  ['CDS', 'Credit default swap'],
  ['CoPD', 'Conditional probability of default'],
  ['CoPSD', 'Conditional probability of systemic distress'],
  ['CoVaR', 'Conditional value at risk'],
  ['DCC', 'Dynamic conditional correlation'],
  ['DIP', 'Distress insurance premium'],
  ['ETL', 'Expected total loss'],
  ['LRMES', 'Long-run marginal expected shortfall'],
  ['MES', 'Marginal expected shortfall'],
  ['PD', 'Probability of default'],
  ['PSD', 'Probability of systemic distress'],
  ['QIS', 'Quantitative impact study'],
  ['SRISK', 'Capital shortfall in a crash'],
  ['VaR', 'Value at risk'],
  ['ΔCoVaR', 'Added conditional value at risk'],
]);

/** Each acronym in a text, with what it stands for. */
export function acronymsIn(text: string): [acronym: string, words: string][] {
  const words = new Set(text.split(/\P{L}+/u));
  return [...words].flatMap((word) => {
    const spelled = ACRONYMS.get(word);
    return spelled ? [[word, spelled]] : [];
  });
}

/** Such as "MES: marginal expected shortfall.", for each acronym in a text. */
export function spelledOut(text: string): string {
  return acronymsIn(text)
    .map(([acronym, words]) => `${acronym}: ${words.toLowerCase()}.`)
    .join(' ');
}

/** A measure's meaning, after any acronym of its label that the meaning leaves unexplained. */
export function explained(measure: MeasureName): string {
  const { label, meaning } = CATALOGUE[measure];
  const unexplained = acronymsIn(label).filter(
    ([, words]) => !meaning.toLowerCase().includes(words.toLowerCase()),
  );
  return `${spelledOut(unexplained.map(([acronym]) => acronym).join())} ${meaning}`.trim();
}
