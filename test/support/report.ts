import { readFileSync } from 'node:fs';
import { sheetsIn } from '../../services/data/files/index.ts';

/** A page's words, without its markup. */
export function wordsOf(page) {
  return String(page)
    .replace(/<style>.*<\/style>|<[^>]*>/gs, ' ')
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
    .replace(/\s+/g, ' ');
}

/** A workbook's rows by sheet, through the reader of users' files. */
export async function sheetsOf(source) {
  const bytes = typeof source === 'string' ? readFileSync(source) : Buffer.from(source);
  const sheets = await sheetsIn(bytes, 'report.xlsx', { warn: () => {} });
  const plain = (cell) => (/^[-\de.]+%$/.test(cell) ? parseFloat(cell) / 100 : cell);
  return Object.fromEntries(
    sheets.map((sheet) => [sheet.name, sheet.read().rows.map((row) => row.map(plain))]),
  );
}
