import { isUtf8 } from 'node:buffer';
import { InputError } from '../errors.ts';

const OTHER_FORMATS: [RegExp, string][] = [
  [/^\s*<(!doctype|html|\?xml)/i, 'a web page or XML, not a table. Download it again as CSV'],
  [/^\s*(\{\s*"|\[\s*[{[])/, 'JSON, not a table. Save it as CSV'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer. Fetch the real file with git lfs pull'],
  [/^%PDF|\0/, 'not a text file or an .xlsx workbook. Save it as CSV or .xlsx'],
];

/** UTF-16, if a byte-order mark or the places of the zero bytes show it. */
export function wideEncodingOf(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  if (bytes[0] > 0 && bytes[1] === 0 && bytes[2] > 0 && bytes[3] === 0) return 'utf-16le';
  if (bytes[0] === 0 && bytes[1] > 0 && bytes[2] === 0 && bytes[3] > 0) return 'utf-16be';
  return undefined;
}

/** A file's text, with every line ending in \n. */
export function decodeText(
  bytes: Uint8Array,
  source: string,
  encoding?: string,
): { text: string; notes: string[] } {
  const hasUtf8Mark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const known =
    wideEncodingOf(bytes) ??
    (hasUtf8Mark ? 'utf-8' : (encoding ?? (isUtf8(bytes) ? 'utf-8' : undefined)));
  // Streaming avoids a fast path in some Node versions that takes Windows-1252 for Latin-1.
  const text = new TextDecoder(known ?? 'windows-1252').decode(bytes, {
    stream: known !== 'utf-8',
  });
  const format = OTHER_FORMATS.find(([pattern]) => pattern.test(text.slice(0, 4_096)));
  if (format) throw new InputError(`${source}: this is ${format[1]}.`);
  return {
    text: text
      .replace(/^\ufeff+/, '')
      .replace(/\r+\n?/g, (end) => (end.endsWith('\n') ? '\n' : '\n'.repeat(end.length))),
    notes: known
      ? []
      : ['not UTF-8, so read as Windows-1252; if names look wrong, pass --encoding'],
  };
}
