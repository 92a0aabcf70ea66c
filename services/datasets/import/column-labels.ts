import { nameKey } from '../../files/grid.ts';
import type { Table } from '../../files/index.ts';
import { isNumeric } from '../../files/number-text.ts';
import { currencyIn, type Role, roleOf, tenorIn } from './vocabulary.ts';

/** What the header rows say of one column of numbers. */
export interface Label {
  column: number;
  role?: Role;
  /** The instrument, then its other names. Empty if the table is about a single one. */
  names: string[];
  tenorYears?: number;
  currency?: string;
}

const NAMES_NO_INSTRUMENT = new Set<Role | undefined>(['adjusted', 'close', 'assets']);

/** Reads each header row as one of fields, of currencies or of names. */
export function labelColumns(table: Table, columns: number[], isLong: boolean): Label[] {
  const labels = columns.map((column): Label => ({ column, names: [] }));
  const rows = [
    table.header,
    ...table.headings.filter((row) => row.join() !== table.header.join()),
  ];
  for (const row of rows) {
    const cells = columns.map((column) => row[column]);
    const roles = cells.map(roleOf);
    const isFieldRow =
      roles.some((role) => NAMES_NO_INSTRUMENT.has(role)) ||
      roles.filter(Boolean).length * 2 > cells.length;
    if (isFieldRow || (isLong && row === table.header)) {
      labels.forEach((label, i) => {
        label.role = roles[i] ?? (isFieldRow ? 'unused' : undefined);
        label.currency ??= currencyIn(cells[i]);
      });
    } else if (cells.every((cell) => cell.length === 3 && currencyIn(cell))) {
      labels.forEach((label, i) => (label.currency = currencyIn(cells[i])));
    } else if (row === table.header || !cells.every(isNumeric)) {
      addNames(labels, cells, row === table.header);
    }
    labels.forEach((label, i) => (label.tenorYears ??= tenorIn(cells[i])));
  }
  return labels;
}

function addNames(labels: Label[], cells: string[], isHeader: boolean): void {
  const hasNames = labels.some(({ names }) => names.length > 0);
  // Below a name, a row that repeats itself describes the columns and does not name them.
  if (hasNames && new Set(cells).size < cells.length) return;
  if (cells.every((cell) => /^\d\d? ?(y|yr|years?|m)$/i.test(cell))) return;
  const parts = cells.map(splitHeading);
  const counts = new Map<string, number>();
  for (const [i, part] of parts.entries()) {
    const key = nameKey(part?.name ?? cells[i]);
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  const allSplit = parts.every((part) => part && part.role !== 'equity');
  labels.forEach((label, i) => {
    const part = parts[i];
    // "T. Rowe Price" stays whole, unless its neighbours are named in the same way.
    const isSplit = part && (allSplit || (counts.get(nameKey(part.name)) ?? 0) > 1 || part.isCds);
    if (isSplit) label.role ??= part.role;
    // A merged cell names all the columns below it.
    const name = isSplit
      ? part.name
      : cells[i] || (isHeader || hasNames ? '' : labels[i - 1]?.names[0]);
    if (name) label.names.push(name);
  });
}

/** "AIG.Close", "Close_AIG", "AIG 5Y", or a vendor's "AIG INC SNR XR 5Y - CDS PREM. MID". */
function splitHeading(heading: string): { name: string; role: Role; isCds?: true } | undefined {
  const cds = /^(.+?)[ _.-]+(?:(?:cds|snr|sr|senior)(?![a-z])|\d\d?(?:y|yr|m)(?![a-z]))/i.exec(
    heading,
  );
  if (cds && /cds|\dy/i.test(heading)) {
    const isSide = /(?<![a-z])(bid|ask|offer|sub)(?![a-z])/i.test(heading);
    return { name: cds[1], role: isSide ? 'unused' : 'spread', isCds: true };
  }
  const breaks = [...heading.slice(0, 100).matchAll(/[ _.:-]+|\s*\(/g)];
  const halves = breaks.map(({ index, 0: mark }) => [
    heading.slice(0, index),
    heading.slice(index + mark.length),
  ]);
  for (const [name, rest] of [...halves, ...halves.map(([a, b]) => [b, a]).reverse()]) {
    const role = name ? roleOf(rest) : undefined;
    if (role) return { name, role };
  }
  return undefined;
}
