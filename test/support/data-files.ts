import { strToU8, zipSync } from 'fflate';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { openPanel } from '../../services/data/datasets/open.ts';
import { fileURLToPath } from 'node:url';
import { addDays } from '../../streams/dates.ts';
import { datasetOf } from '../../services/data/datasets/dataset-of.ts';
import { scratchFolder } from './cli.ts';

/** Writes files, by name, into a scratch folder. Returns the folder. */
export function folderWith(files) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export function fileWith(content, name = 'sample.csv') {
  return join(folderWith({ [name]: content }), name);
}

/** Opens files as one dataset, and gives all of its days and warnings with it. */
export async function datasetFrom(sources, options = {}) {
  const warnings = [];
  const panel = await openPanel([sources].flat(), {
    warn: (line) => warnings.push(line),
    ...options,
  });
  const dataset = datasetOf(panel);
  return { ...dataset, panel, warnings, days: dataset.dates.map((_, at) => dataset.day(at)) };
}

/** A file of test/fixtures/user-files. Its values are invented. */
export function userFile(name) {
  return fileURLToPath(new URL(`../fixtures/user-files/${name}`, import.meta.url));
}

/** Weekdays from a Monday on. */
export function weekdays(count, from = '2021-01-04') {
  return Array.from({ length: count }, (_, at) => addDays(from, at + 2 * Math.floor(at / 5)));
}

/** An .xlsx file with these sheets. A Date becomes a serial in a date format, as in Excel, and `{ percent }` a fraction in a percent format. */
export function workbookOf(sheets, { from1904 = false } = {}) {
  const cell = (value, column, row) => {
    const at = `r="${String.fromCharCode(65 + column)}${row + 1}"`;
    if (value === null) return '';
    if (typeof value === 'number') return `<c ${at}><v>${value}</v></c>`;
    if (value.percent) return `<c ${at} s="2"><v>${value.percent}</v></c>`;
    if (value instanceof Date) {
      return `<c ${at} s="1"><v>${value / 86_400_000 + (from1904 ? 24_107 : 25_569)}</v></c>`;
    }
    return `<c ${at} t="inlineStr"><is><t>${value.replaceAll('&', '&amp;')}</t></is></c>`;
  };
  const names = Object.keys(sheets);
  const each = (element) => names.map(element).join('');
  const parts = {
    'xl/workbook.xml': `<workbook><workbookPr date1904="${Number(from1904)}"/><sheets>${each((name, i) => `<sheet name="${name}" r:id="id${i}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each((_, i) => `<Relationship Id="id${i}" Target="worksheets/${i}.xml"/>`)}</Relationships>`,
    'xl/styles.xml':
      '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="10"/></cellXfs></styleSheet>',
  };
  names.forEach((name, i) => {
    const rows = sheets[name].map(
      (values, row) =>
        `<row r="${row + 1}">${values.map((value, column) => cell(value, column, row)).join('')}</row>`,
    );
    parts[`xl/worksheets/${i}.xml`] =
      `<worksheet><sheetData>${rows.join('')}</sheetData></worksheet>`;
  });
  return zipSync(
    Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])),
  );
}
