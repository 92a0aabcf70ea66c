// What changed over the period, and through which firms.
import { contributionsTo } from '../../../streams/alerts/contributions.ts';
import type { Snapshot } from '../../../streams/alerts/snapshot.ts';
import type { MeasureName } from '../../../streams/measures/catalogue.ts';
import type { Contributor } from '../../../streams/messages/alerts.ts';
import { adjustedClose } from '../../../streams/messages/facts.ts';
import { SYSTEM } from '../../../streams/messages/universe.ts';
import type { Facts } from './facts.ts';

/** Net of splits and dividends. NaN unless both ends have a price, and not the very same one, as a halted share has. */
export function priceChange({ record, actions, since, date }: Facts, instrument: string): number {
  const before = actions
    .filter((action) => action.instrument === instrument)
    .filter((action) => action.date > (since ?? date) && action.date <= date)
    .reduce(adjustedClose, record.value('price', instrument, since));
  return record.value('price', instrument, date) / before - 1 || NaN;
}

/** Each firm's part in the change of a total, as an alert would tell it. */
export function partsOfChange(facts: Facts, measure: MeasureName): Contributor[] {
  const { universe, record, since = '', date } = facts;
  const members = universe.firms.map(({ id }) => id);
  const [before, after] = [since, date].map((day): Snapshot => {
    const known = members
      .map((firm) => [firm, record.value(measure, firm, day)] as const)
      .filter(([, value]) => !Number.isNaN(value));
    return { date: day, values: new Map([[measure, new Map(known)]]), instruments: new Map() };
  });
  const { capitalRatio } = universe.settings.equity;
  return contributionsTo({ measure, subject: SYSTEM, members, before, after, capitalRatio });
}
