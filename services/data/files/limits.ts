import { InputError } from '../../platform/errors.ts';

const MB = 1 << 20;

/** Each is far above real use. Sizes and counts are checked before the memory is spent. */
const LIMITS = {
  fileBytes: { most: 128 * MB, text: '128 MB for a file, packed or unpacked' },
  workbookBytes: { most: 256 * MB, text: '256 MB for an unpacked workbook' },
  lineLength: { most: MB, text: '1 MB for a line' },
  rows: { most: 5_000_000, text: '5,000,000 rows' },
  sheetRows: { most: MB, text: '1,048,576 rows for a sheet' },
  columns: { most: 16_384, text: '16,384 columns' },
  cells: { most: 20_000_000, text: '20,000,000 cells' },
  values: { most: 80_000_000, text: '80,000,000 for trading days times series' },
  firms: { most: 5_000, text: '5,000 firms' },
  files: { most: 20_000, text: '20,000 files' },
  nesting: { most: 32, text: '32 levels of nesting' },
};

export type Limit = keyof typeof LIMITS;

export function limitOf(limit: Limit): number {
  return LIMITS[limit].most;
}

export function pastLimit(limit: Limit, place: string): InputError {
  return new InputError(
    `${place}: this is past the limit of ${LIMITS[limit].text}. Leave out what you do not need.`,
  );
}

export function checkLimit(limit: Limit, amount: number, place: string): void {
  if (amount > LIMITS[limit].most) throw pastLimit(limit, place);
}
