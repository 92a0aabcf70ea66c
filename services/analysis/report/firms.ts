import type { MeasureName } from '../../../streams/measures/catalogue.ts';
import type { Firm } from '../../../streams/messages/universe.ts';
import { groupBy } from '../../platform/group-by.ts';
import { type DataColumn, type DataTable, dataTable } from '../document/data-table.ts';
import { whole } from '../document/numbers.ts';
import { type Episode, isCritical } from './episodes.ts';
import type { Facts } from './facts.ts';
import { priceChange } from './moves.ts';
import { signedPercent, writerOf } from './words.ts';

export const FIRM_ORDER =
  'Firms with a critical alert come first, then those with most open alerts, then those furthest below their high of the year. A negative figure for capital lacking is a surplus.';

const MEASURED: [MeasureName, heading: string][] = [
  ['drawdown', 'Below its 12-month high'],
  ['mes', 'Loss on a bad day'],
  ['srisk', 'Capital lacking'],
  ['pd', 'Default risk in a year'],
];

/** Those that had not left before the period, the most worrying first. */
export function firmTable(facts: Facts, episodes: readonly Episode[]): DataTable {
  const { universe, record, date, since = date } = facts;
  const open = groupBy(
    episodes.filter(({ ended, firing }) => !ended && !firing.data),
    ({ firing }) => firing.subject,
  );
  const hasLeft = (id: string, day: string): boolean =>
    record.entry('price', id, day)?.status === 'exited';
  const remarkOn = (id: string): string => {
    if (hasLeft(id, date)) return ', has left';
    const isSame = record.value('price', id, facts.since) === record.value('price', id, date);
    return isSame ? ', price unchanged' : '';
  };
  const worries = ({ id }: Firm): number[] => [
    Number(open.get(id)?.some(isCritical) ?? 0),
    open.get(id)?.length ?? 0,
    record.value('drawdown', id, date) || 0,
  ];
  const ranked = universe.firms
    .filter(({ id }) => !hasLeft(id, since))
    .map((firm) => ({ ...firm, worries: worries(firm) }))
    .sort((a, b) => b.worries.map((each, at) => each - a.worries[at]).find(Boolean) ?? 0);
  const measured = MEASURED.filter(([measure]) =>
    ranked.some(({ id }) => record.value(measure, id, date)),
  ).map(([measure, heading]): DataColumn<Firm> => [
    heading,
    ({ id }) => record.value(measure, id, date),
    writerOf(universe, measure),
  ]);
  return dataTable<Firm>('All firms', ranked, [
    ['Firm', ({ id, name }) => (name === id ? id : `${name} (${id})`) + remarkOn(id)],
    ['Price change', ({ id }) => priceChange(facts, id), signedPercent],
    ...measured,
    ['Open alerts', ({ id }) => open.get(id)?.length ?? 0, whole],
  ]);
}
