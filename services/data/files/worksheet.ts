import { serialToText } from './date-text.ts';
import { cleanCell } from './delimited.ts';
import type { Cell, Grid } from './grid.ts';
import { checkLimit } from './limits.ts';
import { type Attributes, walkXml } from './xml.ts';

export type Style = 'date' | 'percent' | 'plain';

/** What the sheets of a workbook share. */
export interface WorkbookParts {
  strings: string[];
  /** For each cell style, whether it shows a number as a date. */
  styles: Style[];
  /** Old Mac workbooks count days from 1904. */
  from1904: boolean;
}

const SERIAL_OF_1904 = 1_462;
const SERIAL_OF_10000 = 2_958_466;

export function readWorksheet(xml: string, source: string, parts: WorkbookParts): Grid {
  const grid: Grid = { source, rows: [], rowNumbers: [], notes: [] };
  let row: Cell[] = [];
  let cell: Attributes = {};
  let [rowNumber, column, cells, text, isValue] = [0, -1, 0, '', false];
  walkXml(xml, source, {
    open(name, attributes) {
      isValue = name === 'v' || name === 't';
      if (name === 'c') {
        cell = attributes();
        column = cell.r ? columnOf(cell.r) : column + 1;
        text = '';
      } else if (name === 'row') {
        rowNumber = Number(attributes().r ?? rowNumber + 1);
        row = [];
        column = -1;
      }
    },
    text(piece) {
      if (isValue) text += piece;
    },
    close(name) {
      isValue = false;
      if (name === 'c' && text !== '') {
        const value = valueOf(text, cell, parts);
        if (value === '') return;
        checkLimit('columns', column + 1, source);
        while (row.length < column) row.push('');
        row[column] = value;
      } else if (name === 'row' && row.length > 0) {
        checkLimit('cells', (cells += row.length), source);
        // The copy has no spare capacity.
        checkLimit('sheetRows', grid.rows.push(row.slice()), source);
        grid.rowNumbers.push(rowNumber);
      }
    },
  });
  return grid;
}

function valueOf(text: string, { t: type, s: style }: Attributes, parts: WorkbookParts): Cell {
  if (type === 's') return parts.strings[Number(text)] ?? '';
  if (type === 'b') return text === '1' ? 'TRUE' : 'FALSE';
  const value = type === undefined || type === 'n' ? Number(text) : NaN;
  if (!Number.isFinite(value)) return cleanCell(text);
  const serial = value + (parts.from1904 ? SERIAL_OF_1904 : 0);
  const shownAs = parts.styles.at(Number(style ?? 0));
  if (shownAs === 'percent') return percentText(value);
  const isDate = shownAs === 'date' && value >= 1 && serial < SERIAL_OF_10000;
  return isDate ? serialToText(serial) : value;
}

/** With its sign, so that a heading's % does not count twice, and with no decimal mark to mistake. */
function percentText(value: number): string {
  const [, whole, fraction = '', power] = /^(-?\d)\.?(\d*)e(.+)$/.exec(value.toExponential()) ?? [];
  return `${whole}${fraction}e${Number(power) - fraction.length + 2}%`;
}

/** 0 for A1, 27 for AB7. */
function columnOf(reference: string): number {
  let column = 0;
  for (let i = 0; reference.charCodeAt(i) >= 65; i++) {
    column = column * 26 + reference.charCodeAt(i) - 64;
  }
  return column - 1;
}
