import { Parser } from 'saxen';
import { checkLimit } from './limits.ts';

export type Attributes = Partial<Record<string, string>>;

export interface XmlVisitor {
  /** Attributes are parsed only if they are asked for. Their entities are left to `decode`. */
  open(name: string, attributes: () => Attributes, decode: (text: string) => string): void;
  text?(text: string): void;
  close?(name: string): void;
}

/** Walks a document without building a tree. Names come without their namespace prefix. */
export function walkXml(xml: string, source: string, visitor: XmlVisitor): void {
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  const parser = new Parser();
  let depth = 0;
  parser.on('openTag', (name, attributes, decode) => {
    checkLimit('nesting', ++depth, source);
    visitor.open(local(name), attributes, decode);
  });
  parser.on('closeTag', (name) => {
    depth--;
    visitor.close?.(local(name));
  });
  parser.on('text', (text, decode) => visitor.text?.(decode(text)));
  parser.on('cdata', (text) => visitor.text?.(text));
  parser.on('error', (error) => {
    throw error;
  });
  parser.parse(xml);
}

/** The decoded attributes of every element with this name, or of those inside `parent`. */
export function elementsNamed(
  xml: string,
  source: string,
  wanted: string,
  parent?: string,
): Map<string, string>[] {
  const found: Map<string, string>[] = [];
  let isInside = parent === undefined;
  walkXml(xml, source, {
    open(name, attributes, decode) {
      isInside ||= name === parent;
      if (name !== wanted || !isInside) return;
      const entries = Object.entries(attributes());
      checkLimit('sheetRows', found.length, source);
      found.push(
        new Map(entries.map(([key, text = '']) => [key.replace(/.*:/, ''), decode(text)])),
      );
    },
    close(name) {
      if (name === parent) isInside = false;
    },
  });
  return found;
}
