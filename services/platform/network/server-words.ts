import { printable } from '../terminal/names.ts';

const MOST_BYTES_READ = 4_096;
const MOST_CHARACTERS = 200;
const TEXT_TYPE = /^(text\/|$)|json|xml/i;
/** Each run of letters and digits is hidden by itself, so that escaping cannot let a secret out. */
const SECRET_PART = /[A-Za-z0-9]{4,}/g;
const HIDDEN = '[hidden]';

/** The start of an answer's body, if that is text. A body that breaks off gives what came. */
export async function startOfBody({ body, headers }: Response): Promise<string> {
  if (!body || !TEXT_TYPE.test(headers.get('content-type') ?? '')) return '';
  let [bytes, isWhole] = [Buffer.alloc(0), false];
  try {
    for await (const chunk of body as AsyncIterable<Uint8Array>) {
      bytes = Buffer.concat([bytes, chunk]);
      if (bytes.length > MOST_BYTES_READ) break;
    }
    isWhole = bytes.length <= MOST_BYTES_READ;
  } catch {
    // The status has come, and that is the answer.
  }
  const text = bytes.toString('utf8', 0, MOST_BYTES_READ);
  // Half of a secret would not be recognised.
  return isWhole ? text : text.replace(/\b\w+$/, '');
}

/** A server's words as one short line, without markup. `names` are hidden whole, and `secrets` in part too. */
export function safeLine(
  said: string,
  secrets: readonly string[],
  names: readonly string[] = [],
): string {
  const plain = said.replace(/<(style|script)\b[^]*?(<\/\1>|$)|<[a-z/!?][^<>]*>/gi, ' ');
  const parts = secrets.flatMap((secret) => secret.match(SECRET_PART) ?? []);
  // The longest first, so that a whole is hidden before its parts.
  const hidden = [...names, ...secrets, ...parts]
    .filter((secret) => secret.length > 1)
    .sort((a, b) => b.length - a.length)
    .reduce((text, secret) => text.replaceAll(secret, HIDDEN), plain);
  const line = printable(hidden).replace(/\s+/g, ' ').trim();
  return line.length > MOST_CHARACTERS ? `${line.slice(0, MOST_CHARACTERS - 1)}…` : line;
}
