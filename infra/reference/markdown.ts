export interface Page {
  path: string;
  title: string;
  /** What it is generated from, to follow "from". */
  source: string;
  /** Its headings, paragraphs, lists and tables. Empty ones are left out. */
  blocks: () => string[] | Promise<string[]>;
}

export const code = (text: string): string => `\`${text}\``;

export const fenced = (language: string, text: string): string =>
  `\`\`\`${language}\n${text}\n\`\`\``;

export const bullets = (items: readonly string[]): string =>
  items.map((item) => `- ${item}`).join('\n');

export function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  if (rows.length === 0) return '';
  return [header, header.map(() => '---'), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`)
    .join('\n');
}

/** Keeps a placeholder such as <name> from being taken for HTML. */
export const escaped = (text: string): string =>
  text.replace(/`[^`]*`|</g, (found) => (found === '<' ? '\\<' : found));

export function sentence(phrase: string): string {
  return `${phrase[0].toUpperCase()}${escaped(phrase.slice(1))}.`;
}

/** Such as "a, b or c". */
export const eitherOf = (items: readonly string[]): string =>
  new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(items);

/** A link to a heading of the same page. */
export function linkTo(heading: string, text = heading): string {
  const anchor = heading.toLowerCase().replace(/[^\p{L}\d _-]/gu, '');
  return `[${text}](#${anchor.replaceAll(' ', '-')})`;
}
