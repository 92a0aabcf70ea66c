import { unzipSync, zipSync } from 'fflate';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { tailwatch } from '../support/cli.ts';
import { fileWith, workbookOf } from '../support/data-files.ts';

const MB = 2 ** 20;
const packed = (size, pattern) => gzipSync(Buffer.alloc(size, pattern), { level: 1 });
const withSheet = (xml) =>
  zipSync(
    { ...unzipSync(workbookOf({ A: [] })), 'xl/worksheets/0.xml': Buffer.from(xml) },
    { level: 1 },
  );
const ids = Array.from({ length: 6_000 }, (_, firm) => `F${firm}`);

test.each([
  ['128 MB for a file', () => packed(130 * MB, '0')],
  ['1 MB for a line', () => packed(100 * MB, 'a')],
  ['5,000,000 rows', () => packed(100 * MB, '1\r\n')],
  ['20,000,000 cells', () => packed(100 * MB, `${'1,'.repeat(9_000)}\n`)],
  ['5,000 firms', () => `date,${ids}\n2020-01-02,${ids.map(() => 1)}`],
  ['5,000 firms', () => `date,ticker,close\n${ids.map((id) => `2020-01-02,${id},1`).join('\n')}`],
  ['256 MB for an unpacked workbook', () => withSheet(' '.repeat(257 * MB))],
  ['32 levels of nesting', () => withSheet('<a>'.repeat(100_000))],
  ['16,384 columns', () => withSheet('<w><row><c r="ZZZZZZ1"><v>1</v></c></row></w>')],
  [
    '20,000,000 cells',
    () => withSheet(`<w>${'<row><c r="XFD1"><v>1</v></c></row>'.repeat(5_000)}</w>`),
  ],
])('a file past %s is refused under a 512 MB heap', async (limit, content) => {
  const env = { NODE_OPTIONS: '--max-old-space-size=512' };
  const { code, stderr } = await tailwatch(['data', 'check', fileWith(content())], { env });
  expect([code, stderr]).toEqual([2, expect.stringContaining(`past the limit of ${limit}`)]);
});
