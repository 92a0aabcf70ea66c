import { csvLine } from '../../../streams/messages/csv.ts';
import type { Universe } from '../../../streams/messages/universe.ts';
import { wrapped } from '../../platform/terminal/wrap.ts';
import { tableMarkup, tableText } from '../document/data-table.ts';
import { html } from '../document/markup.ts';
import { documentPage, namedValues } from '../document/page.ts';
import { settingLines } from '../document/setting-lines.ts';
import { QUESTIONS, type StudyName } from './options.ts';
import type { Study } from './study.ts';

interface FinishedStudy extends Study {
  name: StudyName;
  universe: Universe;
}

export function studyText({ universe, scope, answer, tables, notes }: FinishedStudy): string {
  const paragraph = (text: string): string => `${wrapped(text).join('\n')}\n`;
  const heading = `${universe.name}${universe.simulated ? ' (simulated data)' : ''}: ${scope}`;
  return [
    paragraph(answer),
    paragraph(heading),
    ...tables.map(tableText),
    ...notes.map(paragraph),
  ].join('\n');
}

export function studyPage(study: FinishedStudy): string {
  const { name, universe, scope, answer, tables, figures, notes, settings } = study;
  const body = html`<h2>${QUESTIONS[name]}</h2>
    <p>${answer}</p>
    ${figures} ${tables.map(tableMarkup)}
    <h2>Notes</h2>
    ${notes.map((note) => html`<p>${note}</p>`)}
    <h2>Settings</h2>
    ${namedValues(settingLines(universe.settings, settings))}`;
  const heading = { name: universe.name, simulated: universe.simulated, scope };
  return documentPage({ ...heading, kind: `${name} study` }, body);
}

export function studyJson(study: FinishedStudy): string {
  const { name, universe, scope, answer, regressions, details, notes } = study;
  const heading = { study: name, dataset: universe.name, simulated: universe.simulated, scope };
  return `${JSON.stringify({ ...heading, answer, regressions, ...details, notes }, null, 2)}\n`;
}

/** A comment would trip R and Stata, so simulated data is marked by a column. */
export function studyCsv({ universe: { simulated }, rows }: FinishedStudy): string {
  const names = [...new Set(rows.flatMap(({ values }) => Object.keys(values)))];
  const lines = rows.map(({ date, firm, values }) => {
    const cells = names.map((name) => (Number.isFinite(values[name]) ? values[name] : undefined));
    return csvLine([date, firm, ...cells, ...(simulated ? ['true'] : [])]);
  });
  return csvLine(['date', 'firm', ...names, ...(simulated ? ['simulated'] : [])]) + lines.join('');
}
