import { printable } from './names.ts';

/** Names on the left and numbers on the right. A short row's last cell runs on as text. */
export function aligned(header: readonly string[], rows: readonly string[][]): string {
  const lines = [header, ...rows].map((row) => row.map(printable));
  const isAligned = (line: string[], column: number): boolean =>
    column === 0 || line.length === header.length;
  const widths = header.map((_, column) =>
    Math.max(...lines.map((line) => (isAligned(line, column) ? line[column].length : 0))),
  );
  const padded = (cell: string, column: number): string =>
    column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]);
  return lines.map((line) => `  ${line.map(padded).join('  ').trimEnd()}\n`).join('');
}
