import type { CreditMeasures } from '../../../models/credit/credit-measures.ts';
import type { Estimate } from '../../../models/statistics/estimate.ts';
import { coverageOf } from '../../market/groups.ts';
import type { Coverage } from '../../messages/readings.ts';
import { isAbsent, type Outcome } from '../../messages/statuses.ts';
import { SYSTEM } from '../../messages/universe.ts';
import type { MeasureName } from '../catalogue.ts';
import type { Step } from '../step.ts';
import type { Membership } from './membership.ts';

/** Each measure, and how to read it for some places in the portfolio. */
type Readers = [MeasureName, (measures: CreditMeasures, places: number[]) => Estimate][];

const PREMIUMS: Readers = [
  ['dip', (measures, places) => measures.dip(places)],
  ['dip_unit', (measures, places) => measures.dipUnit(places)],
];
const OF_SYSTEM: Readers = [
  ...PREMIUMS,
  ['psd', (measures) => measures.psd()],
  ['etl', (measures) => measures.etl()],
];
const OF_GROUP: Readers = [
  ...PREMIUMS,
  ['dip_share', (measures, places) => measures.dipShare(places)],
];
const OF_FIRM: Readers = [
  ...OF_GROUP,
  ['copd', (measures, places) => measures.copd(places[0])],
  ['copsd', (measures, places) => measures.copsd(places[0])],
];

/** Publishes the system, each group and each firm. Without members there are no `measures`. */
export function publishCredit(step: Step, { places }: Membership, measures?: CreditMeasures): void {
  const { firms } = step.market;
  const publish = (
    readers: Readers,
    subject: string,
    part: Outcome<number[]>,
    coverage?: Coverage,
  ): void => {
    for (const [measure, read] of readers) {
      if (!step.wants(measure)) continue;
      if (isAbsent(part) || !measures) {
        step.publish(measure, subject, isAbsent(part) ? part : 'no_firms', { coverage });
        continue;
      }
      const { value, standardError } = read(measures, part);
      step.publish(measure, subject, Number.isFinite(value) ? value : 'no_event', {
        standardError,
        coverage,
      });
    }
  };

  for (const group of step.groups) {
    const counted = group.members
      .map((position) => places[position])
      .filter((place) => !isAbsent(place));
    const coverage = coverageOf(firms, group, (position) => !isAbsent(places[position]));
    const readers = group.subject === SYSTEM ? OF_SYSTEM : OF_GROUP;
    publish(readers, group.subject, counted.length > 0 ? counted : 'no_firms', coverage);
  }
  places.forEach((place, position) => {
    if (!isAbsent(place)) publish(OF_FIRM, firms[position].id, [place]);
    else if (step.spreadMoved(firms[position].id)) publish(OF_FIRM, firms[position].id, place);
  });
}
