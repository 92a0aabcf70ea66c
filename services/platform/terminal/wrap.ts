import { printable } from './names.ts';

/** A paragraph's lines, broken between words. */
export function wrapped(text: string, width = 92): string[] {
  return printable(text).match(new RegExp(`\\S.{0,${width - 1}}(?= |$)|\\S+`, 'gu')) ?? [];
}
