import { groupBy } from '../../../platform/group-by.ts';
import { FINDING_HEADINGS } from './finding.ts';
import { inputName, type Report } from './report.ts';

const MOST_LISTED = 15;

export function reportText({ summary, coverage, findings, measures }: Report): string {
  const table = leftAligned([
    ['instrument', 'field', 'from', 'to', 'quotes', 'missing', ''],
    ...coverage.map(({ instrument, field, from = '-', to = '-', quotes, missing, exit }) =>
      [instrument, field, from, to, quotes, missing, exit ? `exits ${exit}` : ''].map(String),
    ),
  ]);
  const sections = Object.entries(FINDING_HEADINGS).flatMap(([kind, heading]) => {
    const found = findings.filter((finding) => finding.kind === kind);
    const rows = found
      .slice(0, MOST_LISTED)
      .map(({ date, instrument = '', field = '', detail }) => [date, instrument, field, detail]);
    const more =
      found.length > rows.length
        ? `\n  and ${found.length - rows.length} more; --json lists all`
        : '';
    return found.length > 0 ? [`${heading} (${found.length})\n${leftAligned(rows)}${more}`] : [];
  });
  const wants = groupBy(measures.leftOut, ({ needs }) => needs.map(inputName).join(' and '));
  const measureLines = [
    `Measures allowed: ${measures.allowed.join(', ')}`,
    ...Array.from(
      wants,
      ([needs, some]) => `Add ${needs} to get: ${some.map(({ measure }) => measure).join(', ')}`,
    ),
  ];
  const verdict =
    sections.length > 0 ? sections : ['No gaps, frozen series, spikes or likely splits.'];
  return [summary, `Coverage\n${table}`, ...verdict, measureLines.join('\n')].join('\n\n');
}

function leftAligned(rows: string[][]): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows
    .map((row) =>
      `  ${row.map((cell, column) => cell.padEnd(widths[column])).join('  ')}`.trimEnd(),
    )
    .join('\n');
}
