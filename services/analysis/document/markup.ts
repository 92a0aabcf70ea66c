/** HTML or SVG that is safe to put in a page. Only `html` makes it, so all other text is escaped. */
class Markup {
  constructor(readonly source: string) {}
}

export type { Markup };

export type Content = Markup | string | number | false | undefined | readonly Content[];

export function html(strings: TemplateStringsArray, ...contents: Content[]): Markup {
  // The templates' own indentation would be a good part of the file.
  const tidy = strings.map((text) => text.replace(/\s*\n\s*/g, '\n'));
  return new Markup(String.raw({ raw: tidy }, ...contents.map(sourceOf)));
}

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (content === false || content === undefined) return '';
  if (typeof content === 'object') return content.map(sourceOf).join('');
  return String(content).replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}
