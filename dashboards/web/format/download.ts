import { type Cell, csvLine } from '../../../streams/messages/csv.ts';
import { now } from '../state/latest-readings.ts';
import { universe } from '../state/universe.ts';

/** A header, then the rows. */
export type Sheet = readonly (readonly Cell[])[];

/** The file's name says what it holds, and whether that is made up. */
export function downloadCsv(title: string, sheet: Sheet): void {
  const isSimulated = universe().simulated || now()?.simulated;
  const words = [universe().id, title, now()?.date, isSimulated && 'simulated'].filter(Boolean);
  const name = `${words.join('-').replace(/[^\p{L}\d]+/gu, '-')}.csv`.toLowerCase();
  download(new File(sheet.map(csvLine), name, { type: 'text/csv' }));
}

export function download(file: File): void {
  const link = document.createElement('a');
  link.download = file.name;
  link.href = URL.createObjectURL(file);
  link.click();
  URL.revokeObjectURL(link.href);
}
