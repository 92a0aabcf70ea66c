import { groupBy } from '../../../../platform/group-by.ts';
import { someOf } from '../../../../platform/terminal/names.ts';
import { findColumn, type Table } from '../../../files/index.ts';
import { ID_HEADINGS } from '../long-rows.ts';
import type { Vendor } from './vendor.ts';

/** The terms of a contract, each with its values from the most wanted down. */
const TERMS: [headings: string[], wanted: string[]][] = [
  [['tier'], ['SNRFOR', 'SNRLAC', 'SECDOM']],
  [
    ['ccy', 'currency'],
    ['EUR', 'USD'],
  ],
  [['docclause'], ['MM14', 'MM', 'XR14', 'XR', 'CR14', 'CR', 'MR14', 'MR']],
];

export const markit: Vendor = {
  signature: /(^|\t)(red.?code|doc.?clause|composite.?depth\w*)(\t|$)/i,
  rewrite: withOneContract,
  leaveOut: /depth|rating|recovery|upfront|coupon|composite.?level|red.?code|doc.?clause|^conv/i,
};

/** Of a firm's several contracts: the most senior, then the one with the most quotes, then the most usual. */
function withOneContract(table: Table): Table {
  const { rows, dateColumn } = table;
  const id = findColumn(table, ...ID_HEADINGS, 'shortname');
  if (id === undefined || dateColumn === undefined) return table;
  const [columns, tenor] = [
    TERMS.map(([names]) => findColumn(table, ...names)),
    findColumn(table, 'tenor'),
  ];
  const termsOf = (row: number): string[] =>
    columns.map((column) => String(rows[row][column ?? -1] ?? '').toUpperCase());
  const rankOf = (row: number, term: number): number =>
    [...TERMS[term][1], termsOf(row)[term]].indexOf(termsOf(row)[term]);
  const dayOf = (row: number): string => `${rows[row][dateColumn]} ${rows[row][tenor ?? -1]}`;
  const chosen: string[] = [];
  const kept = [...groupBy(rows.keys(), (row) => rows[row][id])].flatMap(([firm, own]) => {
    if (new Set(own.map(dayOf)).size === own.length) return own;
    // The definitions of 2014 took over from the earlier ones, so those make one history.
    const contracts = groupBy(own, (row) => termsOf(row).join().replace(/14$/, ''));
    const [best] = [...contracts.values()].sort(
      (a, b) =>
        rankOf(a[0], 0) - rankOf(b[0], 0) ||
        Math.round(Math.log2(b.length / a.length)) ||
        rankOf(a[0], 1) - rankOf(b[0], 1) ||
        rankOf(a[0], 2) - rankOf(b[0], 2),
    );
    const newest = [...groupBy(best, dayOf).values()].flatMap((day) =>
      day.filter((row) => day.every((other) => rankOf(row, 2) <= rankOf(other, 2))),
    );
    if (newest.length < own.length) chosen.push(`${firm} ${termsOf(newest.at(-1) ?? 0).join(' ')}`);
    return newest;
  });
  if (chosen.length === 0) return table;
  return {
    ...table,
    rows: kept.map((row) => rows[row]),
    rowNumbers: kept.map((row) => table.rowNumbers[row]),
    notes: [...table.notes, `of each firm's contracts, one is kept: ${someOf(chosen)}`],
  };
}
