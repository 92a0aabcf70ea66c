import { configurationKeys } from './configuration-keys.ts';
import { type Section, SECTIONS } from './configuration-sections.ts';
import { code, escaped, fenced, linkTo, type Page, table } from './markdown.ts';
import type { Key } from './schema-keys.ts';
import { defaultOf, valuesOf } from './schema-words.ts';

export const EXAMPLE = `version: 1
universe:
  id: my-banks
  dataset: data/my-banks # past prices, to warm the models up
  calendar: { exchange: XNYS }
measures: [default, lc_var]
settings:
  credit: { assumedRate: 0.03 }
rules: rules.yaml
server: { port: 8080 }
dataDir: /var/lib/tailwatch`;

const INTRODUCTION = [
  'Tailwatch is configured by one YAML file, which you name with `--config`. Give only the keys that you want to change:',
  fenced('yaml', EXAMPLE),
  'Paths are relative to the file. A [flag](commands.md) overrides the same setting in the file, and secrets come from the [environment](environment.md). An unknown key is an error that names its line. A YAML file may be up to 4 MiB.',
  'Restart the monitor after a change. Changes to a universe take effect at the next close, and readings that were already published stay as they are.',
  'In the tables, `firms[].id` means the key `id` in each item of the list `firms`. A key marked "required" is needed only if you give the mapping that holds it. An empty default means that the key is unset.',
];

export const configurationPage: Page = {
  path: 'docs/reference/configuration.md',
  title: 'Configuration',
  source: "the configuration's schema",
  blocks() {
    const keys = configurationKeys();
    const contents = SECTIONS.filter(({ isSubsection }) => !isSubsection);
    return [
      ...INTRODUCTION,
      contents.map(({ heading }) => linkTo(heading)).join(' · '),
      ...SECTIONS.flatMap((section) => [
        `${section.isSubsection ? '###' : '##'} ${section.heading}`,
        section.text,
        table(
          ['Key', 'Values', 'Default', 'Meaning'],
          keys.filter((key) => sectionOf(key) === section).map((key) => rowOf(key, section)),
        ),
      ]),
    ];
  },
};

function sectionOf({ path }: Key): Section {
  return SECTIONS.filter(({ prefix }) => path.startsWith(prefix)).reduce((best, section) =>
    section.prefix.length > best.prefix.length ? section : best,
  );
}

function rowOf(key: Key, { prefix }: Section): string[] {
  const name = code(key.path.slice(prefix.length));
  const own = SECTIONS.find((each) => [`${key.path}.`, `${key.path}[].`].includes(each.prefix));
  return [
    own ? linkTo(own.heading, name) : name,
    valuesOf(key.schema),
    defaultOf(key),
    escaped(key.schema.description ?? ''),
  ];
}
