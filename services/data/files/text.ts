import { isUtf8 } from 'node:buffer';
import { InputError } from '../../platform/errors.ts';
import { checkLimit, limitOf, pastLimit } from './limits.ts';

const SAMPLE_BYTES = 65_536;
const WESTERN = 'windows-1252';
/** Python on Windows can write \r\r\n. */
const LINE_END = /\r\r?\n|[\r\n]/;

const OTHER_FORMATS: [RegExp, string][] = [
  [/^\s*<(!doctype|html|\?xml)/i, 'a web page or XML, not a table. Download it again as CSV'],
  [/^\s*(\{\s*"|\[\s*[{[])/, 'JSON, not a table. Save it as CSV'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer. Fetch the real file with git lfs pull'],
  [/^%PDF|\0/, 'a PDF, or has zero bytes in it as no text does. Save it again as CSV or .xlsx'],
];

/** In bytes read as Latin-1: an accented letter in UTF-8, or a word in another script. */
const NOT_WESTERN = /[\xc2-\xc5][\x80-\xbf]|[\x80-\xff]{4}|([\x81-\x9f][\x40-\xff]){3}/;

/** UTF-8 or UTF-16, if a byte-order mark or the places of the zero bytes show it. */
function markedEncodingOf(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return 'utf-8';
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  if (bytes[0] > 0 && bytes[1] === 0 && bytes[2] > 0 && bytes[3] === 0) return 'utf-16le';
  if (bytes[0] === 0 && bytes[1] > 0 && bytes[2] === 0 && bytes[3] > 0) return 'utf-16be';
  return undefined;
}

function knownEncodingOf(bytes: Uint8Array, given?: string): string | undefined {
  return markedEncodingOf(bytes) ?? given ?? (isUtf8(bytes) ? 'utf-8' : undefined);
}

/** A decoder for a stream, chosen by its first bytes as a whole file's is. */
export function decoderFor(start: Uint8Array, source: string, encoding?: string): TextDecoder {
  // They may end within a character.
  const whole = start.subarray(0, start.findLastIndex((byte) => byte < 0x80) + 1);
  const known = markedEncodingOf(start) ?? knownEncodingOf(whole, encoding);
  if (!known) checkWestern(whole, source);
  return new TextDecoder(known ?? WESTERN);
}

/** A file's text, with every line ending in \n. */
export function decodeText(
  bytes: Uint8Array,
  source: string,
  encoding?: string,
): { text: string; notes: string[] } {
  const known = knownEncodingOf(bytes, encoding);
  // Streaming avoids a fast path in some Node versions that takes Windows-1252 for Latin-1.
  const text = new TextDecoder(known ?? WESTERN).decode(bytes, {
    stream: known !== 'utf-8',
  });
  const format = OTHER_FORMATS.find(([pattern]) => pattern.test(text.slice(0, 4_096)));
  if (format) throw new InputError(`${source}: this is ${format[1]}.`);
  checkLines(text, source);
  if (!known) checkWestern(bytes, source);
  return {
    text: text.includes('\r') ? text.split(LINE_END).join('\n') : text,
    notes: known
      ? []
      : ['not UTF-8, so read as Windows-1252; if names look wrong, pass --encoding'],
  };
}

function checkLines(text: string, source: string): void {
  const lineEnd = new RegExp(LINE_END, 'g');
  for (let [start, row] = [0, 1]; start < text.length; row++) {
    const end = lineEnd.test(text) ? lineEnd.lastIndex : text.length;
    if (end - start > limitOf('lineLength')) throw pastLimit('lineLength', `${source}, row ${row}`);
    checkLimit('rows', row, source);
    start = end;
  }
}

function checkWestern(bytes: Uint8Array, source: string): void {
  const lines = Buffer.from(bytes.subarray(0, SAMPLE_BYTES)).toString('latin1').split('\n');
  if (!lines.some((line) => NOT_WESTERN.test(line))) return;
  const bad = lines.findIndex((line) => !isUtf8(Buffer.from(line, 'latin1')));
  throw new InputError(
    `${source}${bad < 0 ? '' : `, row ${bad + 1}`}: the text is neither UTF-8 nor Windows-1252. ` +
      'Save it as UTF-8, or pass --encoding, such as windows-1251, gbk or shift_jis.',
  );
}
