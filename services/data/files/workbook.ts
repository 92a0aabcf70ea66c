import { unzipSync } from 'fflate';
import { Failure, InputError, messageOf } from '../../platform/errors.ts';
import { cleanCell } from './delimited.ts';
import type { Grid } from './grid.ts';
import { checkLimit } from './limits.ts';
import { readWorksheet, type WorkbookParts, type Style } from './worksheet.ts';
import { elementsNamed, walkXml } from './xml.ts';

export interface Sheet {
  /** A text file is one sheet without a name. */
  name?: string;
  /** Unpacks and parses it now, so that only one sheet at a time is in memory. */
  read(): Grid;
}

/** The numbers of the built-in formats that show a date (ECMA-376, 18.8.30). */
const BUILT_IN_PERCENT_FORMATS = ['9', '10'];
const BUILT_IN_DATE_FORMAT = /^(1[4-7]|22|2[7-9]|3[016]|5[0-8])$/;

/** The sheets of an .xlsx workbook. */
export function openWorkbook(bytes: Uint8Array, file: string): Sheet[] {
  const part = (path: string): string => {
    const [data] = Object.values(unzipSync(bytes, { filter: ({ name }) => name === path }));
    return data ? new TextDecoder().decode(data) : '<absent/>';
  };
  return guarded(file, () => {
    checkUnpackedSize(bytes, file);
    const book = part('xl/workbook.xml');
    const sheets = elementsNamed(book, file, 'sheet');
    if (sheets.length === 0) {
      throw new InputError(
        `${file}: this archive is not an .xlsx workbook. Unpack it, or save it as .xlsx or CSV.`,
      );
    }
    const links = elementsNamed(part('xl/_rels/workbook.xml.rels'), file, 'Relationship');
    const targets = new Map(links.map((link) => [link.get('Id'), link.get('Target')]));
    const parts: WorkbookParts = {
      strings: sharedStrings(part('xl/sharedStrings.xml'), file),
      styles: stylesIn(part('xl/styles.xml'), file),
      from1904: /date1904="(1|true)"/.test(book),
    };
    return sheets.map((sheet) => {
      const name = sheet.get('name') ?? '';
      const target = targets.get(sheet.get('id')) ?? '';
      const path = target.startsWith('/') ? target.slice(1) : `xl/${target}`;
      const source = `${file}, sheet ${name}`;
      const read = (): Grid => ({ ...readWorksheet(part(path), source, parts), sheet: name });
      return { name, read: () => guarded(source, read) };
    });
  });
}

function guarded<Result>(source: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof Failure) throw error;
    throw new InputError(
      `${source}: the workbook is damaged (${messageOf(error)}). Download or save it again.`,
    );
  }
}

/** Goes by the sizes that the archive states. No entry is ever unpacked past its stated size. */
function checkUnpackedSize(bytes: Uint8Array, file: string): void {
  let [total, entries] = [0, 0];
  unzipSync(bytes, {
    filter({ originalSize }) {
      checkLimit('workbookBytes', (total += originalSize), file);
      checkLimit('files', ++entries, file);
      return false;
    },
  });
}

function sharedStrings(xml: string, file: string): string[] {
  const strings: string[] = [];
  let [text, isText, isPronunciation] = ['', false, false];
  walkXml(xml, file, {
    open(name) {
      isPronunciation ||= name === 'rPh';
      isText = name === 't' && !isPronunciation;
    },
    text(piece) {
      if (isText) text += piece;
    },
    close(name) {
      isText = false;
      if (name === 'rPh') isPronunciation = false;
      if (name !== 'si') return;
      checkLimit('cells', strings.push(cleanCell(text)), file);
      text = '';
    },
  });
  return strings;
}

function stylesIn(xml: string, file: string): Style[] {
  const formats = elementsNamed(xml, file, 'numFmt', 'numFmts');
  const codes = new Map(formats.map((f) => [f.get('numFmtId'), f.get('formatCode')]));
  return elementsNamed(xml, file, 'xf', 'cellXfs').map((style) => {
    const id = style.get('numFmtId') ?? '0';
    const code = codes.get(id)?.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, '');
    if (code === undefined ? BUILT_IN_DATE_FORMAT.test(id) : /[dy]/i.test(code)) return 'date';
    return (code?.includes('%') ?? BUILT_IN_PERCENT_FORMATS.includes(id)) ? 'percent' : 'plain';
  });
}
