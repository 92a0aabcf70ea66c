import { InputError } from '../../../platform/errors.ts';
import { someOf } from '../../../platform/terminal/names.ts';
import { nameKey } from '../../files/grid.ts';
import type { Table } from '../../files/index.ts';
import { isNumeric } from '../../files/number-text.ts';
import { FIELDS } from './content.ts';
import { SIZE_SEGMENT } from './kinds.ts';
import {
  contentNamed,
  currencyIn,
  millionsIn,
  type Role,
  roleInCds,
  roleOf,
  tenorIn,
  withoutUnit,
} from './vocabulary.ts';

/** What the header rows say of one column of numbers. */
export interface Label {
  column: number;
  role?: Role;
  /** The instrument, then its other names. Empty if the table is about a single one. */
  names: string[];
  tenorYears?: number;
  currency?: string;
  millions?: number;
}

const NAMES_NO_INSTRUMENT = new Set<Role | undefined>(['adjusted', 'close', 'last', 'assets']);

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
    const band = row === table.header ? undefined : bandOf(row);
    if (band) {
      for (const label of labels) label.role ??= band[label.column];
    } else if (isLong && row === table.header) {
      addLongFields(labels, cells, table.source);
    } else if (
      roles.some((role) => NAMES_NO_INSTRUMENT.has(role)) ||
      cells.some((cell) => /^volume$/i.test(cell)) ||
      roles.filter(Boolean).length * 2 > cells.length
    ) {
      labels.forEach((label, i) => addField(label, cells[i], 'unused'));
    } else if (cells.every((cell) => cell.length === 3 && currencyIn(cell))) {
      labels.forEach((label, i) => (label.currency = currencyIn(cells[i])));
    } else if (row === table.header || !cells.every(isNumeric)) {
      addNames(labels, cells, row === table.header);
    }
    labels.forEach((label, i) => {
      label.tenorYears ??= tenorIn(cells[i]);
      label.millions ??= millionsIn(row === table.header ? cells[i] : `in ${cells[i]}`);
    });
  }
  return labels;
}

/** Each column's role, if the row has a few words such as Prices and Returns, each over several. */
function bandOf(row: string[]): (Role | undefined)[] | undefined {
  const roleNamed = (cell: string): Role | undefined => {
    const content = contentNamed(cell);
    if (content === 'prices') return roleOf(cell) ?? 'close';
    return roleOf(cell) ?? (content === 'nothing' ? 'unused' : content && FIELDS[content]);
  };
  const filled = row.filter(Boolean);
  if (filled.length < 2 || filled.length * 2 > row.length || !filled.every(roleNamed))
    return undefined;
  let role: Role | undefined;
  return row.map((cell) => (role = cell ? roleNamed(cell) : role));
}

/** A field may be given twice, as a code and in words, and one of them known. */
function addField(label: Label, heading: string, otherwise?: Role): void {
  const role = roleOf(heading);
  label.role =
    label.role === 'spread' && role ? roleInCds(role) : (role ?? label.role ?? otherwise);
  label.currency ??= currencyIn(heading);
}

/** Where rows name the instruments, a heading that is neither a field nor a tenor can only stand alone. */
function addLongFields(labels: Label[], cells: string[], source: string): void {
  const unknown = cells.filter((cell) => !roleOf(cell) && !tenorIn(cell));
  const hasValues = cells.some(
    (cell) => tenorIn(cell) ?? ![undefined, 'unused', 'volume'].includes(roleOf(cell)),
  );
  if (!hasValues && unknown.length > 1) {
    throw new InputError(
      `${source}: which of the columns ${someOf(unknown)} holds the quotes is not known. ` +
        'Head it Close, Return or, for a CDS, Spread 5Y.',
    );
  }
  labels.forEach((label, i) => {
    addField(label, cells[i], hasValues && !tenorIn(cells[i]) ? 'unused' : undefined);
  });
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
    if (part?.isCds) label.role = part.role === 'spread' ? roleInCds(label.role) : part.role;
    else if (isSplit) label.role ??= part.role;
    // A merged cell names all the columns below it.
    const name = isSplit
      ? part.name
      : cells[i] || (isHeader || hasNames ? '' : labels[i - 1]?.names[0]);
    if (name) label.names.push(withoutCurrency(name, label));
    if (isHeader && cells.length > 1) label.role ??= roleAmongNames(cells[i]);
  });
}

/** Takes the currency out of "AIG (USD)", and into the label; and the unit out of "AIG ($bn)". */
function withoutCurrency(heading: string, label: Label): string {
  const [, name, code = ''] = /^(.+?) ?[([]([^()[\]]{1,20})[)\]]$/.exec(heading) ?? [];
  const isUnit =
    (code.length === 3 && currencyIn(code) !== undefined) ||
    (withoutUnit(`in ${code}`) === '' && millionsIn(`in ${code}`) !== undefined);
  if (isUnit) label.currency ??= currencyIn(code);
  return isUnit ? name : heading;
}

/** The rate and the VIX may stand among the firms, and are none of them. */
function roleAmongNames(heading: string): Role | undefined {
  if (/^risk.?free/i.test(heading)) return 'rate';
  return /^\^?vix(cls| index)?$/i.test(heading) ? 'state' : undefined;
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
  if (SIZE_SEGMENT.test(heading)) return undefined;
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
