// Writes .xlsx. Unlike CSV it says what is a number, a date or text, so it opens the same in any locale.
import { strToU8, zipSync } from 'fflate';
import { DAY_MS, isDate } from '../../../streams/dates.ts';
import type { Cell } from '../../../streams/messages/csv.ts';
import { printable } from '../../platform/terminal/names.ts';
import { type DataTable, valueIn } from './data-table.ts';
import { html } from './markup.ts';

export const WORKBOOK_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

const [MOST_NAME_LENGTH, MOST_TEXT_LENGTH] = [31, 32_767];
const [NARROWEST, WIDEST] = [12, 80];
/** Spreadsheets count days from the end of 1899, and get those before March 1900 wrong. */
const [EPOCH_DAY, FIRST_DATE] = [25_569, '1900-03-01'];
const [HEADING_STYLE, DATE_STYLE] = [1, 2];

const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const STYLES =
  `<styleSheet xmlns="${MAIN}"><numFmts><numFmt numFmtId="164" formatCode="yyyy-mm-dd"/></numFmts>` +
  '<fonts><font/><font><b/></font></fonts><fills><fill/></fills><borders><border/></borders>' +
  '<cellStyleXfs><xf/></cellStyleXfs><cellXfs><xf/><xf fontId="1" applyFont="1"/>' +
  '<xf numFmtId="164" applyNumberFormat="1"/></cellXfs>' +
  '<cellStyles><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>';

export function isWorkbook(path: string | undefined): boolean {
  return /\.xlsx$/i.test(path ?? '');
}

/** A sheet for each table, named by its title. */
export function workbookOf(tables: readonly DataTable[]): Uint8Array {
  const sheets = tables.map((_, at) => `worksheets/sheet${at + 1}.xml`);
  const listed = tables.map(({ title }, at) => {
    const name = escaped(title.replace(/[\\/?*:[\]']/g, ' ').slice(0, MOST_NAME_LENGTH));
    return `<sheet name="${name}" sheetId="${at + 1}" r:id="r${at}"/>`;
  });
  const parts = [...sheets.map((path) => ['worksheet', path]), ['styles', 'styles.xml']];
  const types = [['sheet.main', 'workbook.xml'], ...parts].map(
    ([kind, path]) =>
      `<Override PartName="/xl/${path}" ContentType="${WORKBOOK_TYPE.replace(/sheet$/, kind)}+xml"/>`,
  );
  const files = {
    '[Content_Types].xml': `<Types xmlns="${SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>${types.join('')}</Types>`,
    '_rels/.rels': relationsOf([['officeDocument', 'xl/workbook.xml']]),
    'xl/_rels/workbook.xml.rels': relationsOf(parts),
    'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><sheets>${listed.join('')}</sheets></workbook>`,
    'xl/styles.xml': STYLES,
    ...Object.fromEntries(sheets.map((path, at) => [`xl/${path}`, sheetOf(tables[at])])),
  };
  const declaration = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
  const encoded = Object.entries(files).map(
    ([path, xml]) => [path, strToU8(declaration + xml)] as const,
  );
  // A fixed time, so that the same tables give the same bytes.
  return zipSync(Object.fromEntries(encoded), { level: 1, mtime: new Date(2000, 0) });
}

function relationsOf(targets: readonly string[][]): string {
  const relations = targets.map(
    ([kind, path], at) =>
      `<Relationship Id="r${at}" Type="${RELATIONS}/${kind}" Target="${path}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${relations.join('')}</Relationships>`;
}

function sheetOf({ columns, rows }: DataTable): string {
  const lines = [columns.map(({ heading }) => heading), ...rows.map((row) => row.map(valueIn))];
  const widths = columns.map((_, at) => {
    const longest = lines.reduce(
      (most, { [at]: cell }) => Math.max(most, typeof cell === 'string' ? cell.length + 2 : 0),
      NARROWEST,
    );
    return `<col min="${at + 1}" max="${at + 1}" width="${Math.min(longest, WIDEST)}" customWidth="1"/>`;
  });
  const letters = columns.map((_, at) => lettersOf(at));
  const data = lines.map((cells, row) => {
    const written = cells.map((cell, at) => cellOf(cell, `${letters[at]}${row + 1}`, row === 0));
    return `<row r="${row + 1}">${written.join('')}</row>`;
  });
  const frozen =
    '<sheetViews><sheetView workbookViewId="0"><pane xSplit="1" ySplit="1" topLeftCell="B2" activePane="bottomRight" state="frozen"/></sheetView></sheetViews>';
  return `<worksheet xmlns="${MAIN}">${frozen}<cols>${widths.join('')}</cols><sheetData>${data.join('')}</sheetData></worksheet>`;
}

function cellOf(cell: Cell, place: string, isHeading: boolean): string {
  if (typeof cell !== 'string')
    return Number.isFinite(cell) ? `<c r="${place}"><v>${String(cell)}</v></c>` : '';
  if (!isHeading && isDate(cell) && cell >= FIRST_DATE)
    return `<c r="${place}" s="${DATE_STYLE}"><v>${Date.parse(cell) / DAY_MS + EPOCH_DAY}</v></c>`;
  const text = escaped(cell.slice(0, MOST_TEXT_LENGTH));
  return `<c r="${place}" s="${isHeading ? HEADING_STYLE : 0}" t="inlineStr"><is><t xml:space="preserve">${text}</t></is></c>`;
}

function escaped(text: string): string {
  return html`${printable(text)}`.source;
}

function lettersOf(column: number): string {
  const last = String.fromCharCode(65 + (column % 26));
  return column < 26 ? last : lettersOf(Math.floor(column / 26) - 1) + last;
}
