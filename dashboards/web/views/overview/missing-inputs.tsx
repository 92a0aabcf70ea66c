import type { VNode } from 'preact';
import { CATALOGUE, type Input, type MeasureName } from '../../../../streams/measures/catalogue.ts';
import type { Absence } from '../../../../streams/messages/statuses.ts';
import { allOf } from '../../../../streams/text/lists.ts';
import { spelledOut } from '../../../glossary.ts';
import { reasonFor } from '../../format/readings.ts';
import { hasValue, now, readingOf, readingsOf } from '../../state/latest-readings.ts';
import { useLive } from '../../state/subscription.ts';
import { isMeasured, SYSTEM, universe } from '../../state/universe.ts';

const WANTED = [
  { measure: 'srisk', name: 'SRISK (capital shortfall)' },
  { measure: 'dip', name: 'The DIP (distress insurance premium)' },
] as const;

/** Each input, and the readings that tell when none has come. One absence can hide another. */
const INPUTS: { input: Input; name: string; shownBy?: [MeasureName, ...Absence[]] }[] = [
  { input: 'market', name: 'a market index' },
  { input: 'prices', name: 'share prices', shownBy: ['price', 'no_quote'] },
  {
    input: 'capitalisations',
    name: 'market capitalisations',
    shownBy: ['leverage', 'no_capitalisation', 'no_balance_sheet'],
  },
  { input: 'balance_sheets', name: 'balance sheets', shownBy: ['leverage', 'no_balance_sheet'] },
  { input: 'spreads', name: 'CDS spreads', shownBy: ['spread', 'no_quote'] },
];

/** One line on what would add SRISK or the DIP. */
export function MissingInputs(): VNode | null {
  useLive((['leverage', 'spread', 'price'] as const).filter(isMeasured));
  const absent = WANTED.filter(({ measure }) => !hasValue(measure));
  if (absent.length === 0 || !now()) return null;
  const wants = absent.map((wanted) => ({ ...wanted, lacking: lackingFor(wanted.measure) }));
  return (
    <p class="missing" role="note" title={spelledOut('CDS')}>
      <b>Missing:</b>{' '}
      {wants.map(({ measure, name, lacking }) =>
        lacking.length > 0
          ? `${name} needs ${allOf(lacking)}. `
          : `${name}: ${whyAbsent(measure)} `,
      )}
      {wants.some(({ lacking }) => lacking.length > 0) && (
        <>
          Give their files to <code>tailwatch data import</code>
          {!universe().replay && (
            <>
              , or send them with <code>tailwatch feed</code>
            </>
          )}
          .
        </>
      )}
    </p>
  );
}

/** A live universe lists every input that its feed could bring, so the readings decide too. */
function lackingFor(measure: MeasureName): string[] {
  const firms = new Set(universe().firms.map(({ id }) => id));
  return INPUTS.filter(({ input, shownBy }) => {
    if (!CATALOGUE[measure].inputs.includes(input)) return false;
    if (!universe().inputs.includes(input)) return true;
    if (!shownBy) return false;
    const [witness, ...absences] = shownBy;
    const readings = readingsOf(witness).filter(({ subject }) => firms.has(subject));
    return (
      readings.every(({ value }) => value === null) &&
      readings.some(({ status }) => absences.some((absence) => absence === status))
    );
  }).map(({ name }) => name);
}

function whyAbsent(measure: MeasureName): string {
  if (!isMeasured(measure)) return `add ${measure} to the measures.`;
  const reason = reasonFor(readingOf(measure, SYSTEM)?.status ?? 'ok') ?? 'No reading yet.';
  return reason.charAt(0).toLowerCase() + reason.slice(1);
}
