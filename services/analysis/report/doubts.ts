// What in the period's figures was stale, missing, modelled or revised.
import type { IsoDate } from '../../../streams/dates.ts';
import { CATALOGUE, type MeasureName } from '../../../streams/measures/catalogue.ts';
import { counted } from '../../../streams/text/figures.ts';
import { ABSENCES, CAVEATS, type Status } from '../../../streams/messages/statuses.ts';
import { nextTradingDay } from '../../platform/calendar/periods.ts';
import { groupBy } from '../../platform/group-by.ts';
import { type DataTable, dataTable } from '../document/data-table.ts';
import type { Facts } from './facts.ts';
import { dateText, listText, nameOf } from './words.ts';

const KINDS = ['Stale', 'Missing', 'Modelled', 'Revised'] as const;

export interface Doubt {
  kind: (typeof KINDS)[number];
  cause: string;
  date: IsoDate;
  subject?: string;
  measure?: MeasureName;
}

const CAUSES: Partial<Record<Status, string>> = { ...ABSENCES, ...CAVEATS };
const KIND_OF: Partial<Record<Status, Doubt['kind']>> = {
  stale: 'Stale',
  cut_off: 'Stale',
  modelled: 'Modelled',
  fallback: 'Modelled',
};

export function doubtsOf(facts: Facts): Doubt[] {
  return [...inReadings(facts), ...inQuotes(facts), ...missedDays(facts)];
}

function* inReadings({ record, days, since }: Facts): Iterable<Doubt> {
  for (const { measure, subject, date, status, revision } of record.entries()) {
    const where = { measure, subject: status === 'no_market' ? 'the market index' : subject, date };
    if (date < (since ?? days[0])) continue;
    if (revision > 0)
      yield { kind: 'Revised', cause: 'A correction had the day computed again.', date };
    const cause = CAUSES[status];
    const isLongGone = status === 'exited' && record.entry(measure, subject, since)?.value === null;
    if (cause && date !== since && !isLongGone)
      yield { kind: KIND_OF[status] ?? 'Missing', cause, ...where };
  }
}

function* inQuotes({
  universe,
  record,
  days,
  since,
  date: last,
  unquoted,
}: Facts): Iterable<Doubt> {
  for (const [kind, measure, name] of [
    ['price', 'price', 'price'],
    ['spread', 'pd', 'CDS spread'],
  ] as const) {
    const cause = `The day had no ${name}, so the one before was used.`;
    for (const date of days)
      for (const subject of unquoted.get(date)?.[kind] ?? [])
        if (record.value(measure, subject, date)) yield { kind: 'Stale', cause, date, subject };
  }
  const cause = 'The last price equals the one before, as it does while trading is halted.';
  for (const { id: subject } of universe.firms) {
    const [before, now] = [days.at(-2) ?? since, last].map((day) =>
      record.value('price', subject, day),
    );
    if (before === now && !unquoted.get(last)?.price.includes(subject))
      yield { kind: 'Stale', cause, date: last, subject };
  }
}

function* missedDays({ universe: { calendar }, days, since, date: last }: Facts): Iterable<Doubt> {
  for (let date = since ?? days[0]; date < last;) {
    date = nextTradingDay(calendar, date);
    if (date < last && !days.includes(date))
      yield { kind: 'Missing', cause: 'The calendar has a session, but there is no close.', date };
  }
}

export function doubtTable({ universe }: Facts, doubts: readonly Doubt[]): DataTable {
  const groups = [...groupBy(doubts, ({ cause }) => cause).values()].sort(
    ([a], [b]) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind),
  );
  const daysText = (dates: IsoDate[]): string =>
    dates.length === 1 ? dates[0] : `${counted(dates.length, 'day')}, to ${dates.at(-1) ?? ''}`;
  return dataTable('Doubts about the data', groups, [
    ['Kind', ([{ kind }]) => kind],
    ['Why', ([{ cause }]) => cause],
    [
      'Of whom',
      (group) => listText(distinct(group, 'subject').map((id) => nameOf(universe, id))) || 'All',
    ],
    [
      'Figures',
      (group) => listText(distinct(group, 'measure').map((name) => CATALOGUE[name].label)) || 'All',
    ],
    ['When', (group) => daysText(distinct(group, 'date').sort())],
  ]);
}

export function doubtsText({ universe }: Facts, doubts: readonly Doubt[]): string {
  const clauses = KINDS.flatMap((kind) => {
    const own = doubts.filter((doubt) => doubt.kind === kind);
    const subjects = distinct(own, 'subject').map((id) => nameOf(universe, id));
    const dates = distinct(
      own.filter(({ subject }) => !subject),
      'date',
    ).sort();
    const whose = listText([...subjects, ...dates.map(dateText)], 3);
    return whose ? `${kind.toLowerCase()} for ${whose}` : [];
  });
  if (clauses.length === 0) return 'No figure was stale, missing, modelled or revised.';
  const causes = distinct(doubts, 'cause');
  const why = causes.length === 1 ? causes[0] : 'The section on the data gives the reasons.';
  return `Some figures were ${clauses.join('; ')}. ${why}`;
}

function distinct<Key extends keyof Doubt>(
  doubts: readonly Doubt[],
  key: Key,
): NonNullable<Doubt[Key]>[] {
  return [...new Set(doubts.map((doubt) => doubt[key]))].filter((value) => value !== undefined);
}

/** The report's figures that this universe does not have at all. */
export function unmeasuredText({ universe: { measures, firms } }: Facts): string {
  if (firms.length === 0) return 'The data has no firms, so nothing about firms is measured.';
  const lacking = (
    [
      ['mes', 'the loss on a bad day, which needs a market index'],
      ['srisk', 'the capital lacking in a crash, which needs balance sheets'],
      ['psd', 'the chance of a systemic failure, which needs CDS spreads and balance sheets'],
      ['symmetric_adjustment', "Solvency II's adjustment, which needs an equity index"],
    ] as const
  ).flatMap(([measure, words]) => (measures.includes(measure) ? [] : words));
  return lacking.length > 0 ? `Not measured: ${lacking.join('; ')}.` : '';
}
