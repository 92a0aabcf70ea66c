import { Document, isCollection, isMap } from 'yaml';
import { VENDORS } from '../../../roles/sources/vendors/index.ts';
import type { Offer } from './further-sources.ts';
import type { Wish } from './wish.ts';

/** A short configuration that explains itself. A source that is left out is in it as a comment. */
export function configText(wish: Wish, offers: readonly Offer[], delayMinutes: number): string {
  const lines = [
    '# Start it with `tailwatch serve --config` and this file. Every key is in docs/reference/configuration.md.',
    ...(wish.checked ? [`# The firms were last checked on ${wish.checked}.`] : []),
    'version: 1',
    'dataDir: .tailwatch # the log and the history, beside this file',
    'universe:',
    '  dataset: . # dataset.yaml lists the firms; the monitor keeps the tables up to date',
    '  sources:',
    ...offers.flatMap(sourceLines).map((line) => `    ${line}`),
    ...(delayMinutes > 0
      ? [
          'settings:',
          `  feed: { delaySeconds: ${60 * delayMinutes} } # the slowest exchange's quotes are ${delayMinutes} minutes late`,
        ]
      : []),
  ];
  return `${lines.join('\n')}\n`;
}

function sourceLines({ config, adds, hint }: Offer): string[] {
  const isEmpty = (value: unknown): boolean =>
    value === undefined || (typeof value === 'object' && Object.keys(value ?? {}).length === 0);
  const document = new Document([
    Object.fromEntries(Object.entries(config).filter(([, value]) => !isEmpty(value))),
  ]);
  const source = document.get(0);
  for (const { value } of isMap(source) ? source.items : [])
    if (isCollection(value)) value.flow = true;
  // The library would give each of twenty symbols a line.
  const text = document.toString({ lineWidth: 0 }).replace(/(.{72,}?,) /g, '$1\n    ');
  const lines = text.trimEnd().split('\n');
  const { title, notice } = VENDORS[config.type];
  const heading = `# From ${title}: ${adds}.`;
  if (hint === undefined) return [heading, ...(notice ? [`# ${notice}`] : []), ...lines];
  return [`${heading} Left out, as ${hint}.`, ...lines.map((line) => `# ${line}`)];
}
