import { INPUT_NAMES } from '../../services/data/universe/missing-inputs.ts';
import type { Measure } from '../../streams/measures/catalogue.ts';
import { ABSENCES, CAVEATS } from '../../streams/messages/statuses.ts';
import { FAMILIES } from './families.ts';
import { bullets, code, escaped, linkTo, type Page, table } from './markdown.ts';

const INTRODUCTION = [
  'These are the names to use in rules, in the configuration and in the API. To learn how to read a measure, start from [the measures](../measures/README.md).',
  bullets([
    "**Unit** is how a value is shown. In the API, in files and in rules, percent and basis points are both plain fractions, and money is in the universe's money unit.",
    '**Scope** is what has a reading: the whole system, a group (a sector or a region), a firm, or a pair.',
    '**Inputs** are the data that the measure needs. Without them it is left out.',
    '**Pace** is how often it changes: with ticks, at each close, or once a week.',
    '**On** says when it is computed. Ask for an opt-in measure by its name, in `measures` or `--measures`.',
  ]),
];

export const measuresPage: Page = {
  path: 'docs/reference/measures.md',
  title: 'Measures and statuses',
  source: 'the catalogue in `streams/measures/` and from `streams/messages/statuses.ts`',
  blocks: () => [
    ...INTRODUCTION,
    [...FAMILIES.map(({ title }) => title), 'Statuses'].map((each) => linkTo(each)).join(' · '),
    ...FAMILIES.flatMap(({ title, page, measures }) => [
      `## ${title}`,
      `Explained in [${title}](${page}).`,
      table(
        ['Measure', 'Meaning', 'Unit', 'Scope', 'Inputs', 'Pace', 'On'],
        Object.entries(measures).map(([name, measure]) => [code(name), ...cellsOf(measure)]),
      ),
    ]),
    '## Statuses',
    'Every reading has a status, which is normally `ok`. With one of these, the reading has a value that deserves less trust than usual:',
    statusTable(CAVEATS),
    'With one of these, it has no value:',
    statusTable(ABSENCES),
  ],
};

function cellsOf(measure: Measure): string[] {
  const { meaning, unit, scopes, inputs, pace } = measure;
  const needs = inputs.map((input) => INPUT_NAMES[input].replace(/^an? /, '')).join(', ');
  return [
    escaped(meaning),
    unit.replace('_', ' '),
    scopes.join(', '),
    needs,
    pace,
    whenOn(measure),
  ];
}

function whenOn({ optIn, onlyWithout, data }: Measure): string {
  if (optIn) return 'opt-in';
  if (onlyWithout) return `without ${INPUT_NAMES[onlyWithout]}`;
  return data === 'live' ? 'live runs only' : 'by default';
}

function statusTable(statuses: Record<string, string>): string {
  const rows = Object.entries(statuses).map(([name, meaning]) => [code(name), meaning]);
  return table(['Status', 'Meaning'], rows);
}
