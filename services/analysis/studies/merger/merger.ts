import type { MeasureName } from '../../../../streams/measures/catalogue.ts';
import type { DatasetSlice } from '../../../data/datasets/slice.ts';
import { InputError } from '../../../platform/errors.ts';
import { type DataColumn, type DataTable, dataTable } from '../../document/data-table.ts';
import { fourDigits, level, percent } from '../../document/numbers.ts';
import { HOW_TO_ADD, lackFor } from '../lacking-data.ts';
import type { StudyFlags } from '../options.ts';
import { sampledCloses } from '../sampled-closes.ts';
import type { Study } from '../study.ts';
import type { Row } from '../table-rows.ts';
import { answerOf } from './answer.ts';
import { candidatesAt, firmsNamed } from './candidates.ts';
import { type Pair, pairsAt } from './pairs.ts';

const CRASH_NOTE =
  "Merged is the two shares, weighted by the day's capitalisations, and Both is the two crashing " +
  'on one day. Each chance extends a power law far beyond the data, and can be out by a factor of ' +
  'two or more, so small differences mean little.';
const CREDIT_NOTE =
  "As one debtor, the two pool their assets and default together. A change in the system's DIP " +
  'of less than twice its simulation error may be noise.';

export function mergerStudy(slice: DatasetSlice, flags: StudyFlags): Study {
  const { universe, dataset, last } = slice;
  const named = flags.firms && firmsNamed(universe, flags.firms);
  const date = dataset.dates[last];
  const lack = lackFor(universe, ['dip', 'psd']);
  const measures: MeasureName[] = lack ? ['crash_probability'] : ['crash_probability', 'dip'];
  const [step] = [...sampledCloses(slice, measures, [date])];
  const { candidates, leftOut } = candidatesAt(step, named);
  if (candidates.length < 2) {
    const mend = 'Choose another day with --to, or other --firms, or a shorter tails.windowDays.';
    throw new InputError([`There are too few firms on ${date}.`, ...leftOut, mend].join(' '));
  }
  const pairs = pairsAt(step, candidates, lack === undefined);
  const priced = pairs.filter(({ credit }) => credit);
  const unpriced = `${pairs.length - priced.length} of the pairs have no DIP: a firm lacks a spread, accounts or history on that day.`;
  const isWeighted = universe.inputs.includes('capitalisations');
  const notes = [
    ...leftOut,
    !isWeighted && `The two count equally. Add capitalisations to weight them. ${HOW_TO_ADD}`,
    lack ?? (priced.length < pairs.length && unpriced),
    CRASH_NOTE,
    priced.length > 0 && CREDIT_NOTE,
  ];
  const which = isWeighted ? 'the largest ' : 'the first ';
  return {
    answer: answerOf(pairs),
    scope: `${named ? '' : which}${candidates.length} firms, on ${date}`,
    tables: [
      crashTable(pairs, universe.settings.tails.crashLoss),
      ...(priced.length > 0 ? [creditTable(priced, universe.moneyUnit)] : []),
    ],
    notes: notes.filter((note) => note !== false),
    regressions: [],
    details: { date, pairs },
    rows: pairs.map((pair) => ({ date, firm: nameOf(pair), values: valuesOf(pair) })),
    settings: ['seed', 'tails', 'credit'],
  };
}

function nameOf({ first, second }: Pair): string {
  return `${first}+${second}`;
}

function crashTable(pairs: readonly Pair[], crashLoss: number): DataTable {
  const chances = (['first', 'second', 'merged', 'both'] as const).map((key): DataColumn<Pair> => [
    key[0].toUpperCase() + key.slice(1),
    ({ crash }) => crash[key] * 1e6,
    fourDigits,
  ]);
  return dataTable(`Days in a million with a log loss above ${level(crashLoss)}`, pairs, [
    ['Pair', nameOf],
    ["First's weight", ({ firstWeight }) => firstWeight, (share) => percent(share, 0)],
    ...chances,
  ]);
}

function creditTable(pairs: readonly Pair[], moneyUnit?: string): DataTable {
  const { dip_apart: dip, psd_apart: psd } = valuesOf(pairs[0]);
  const apart = `DIP ${fourDigits(dip)}${moneyUnit ? ` ${moneyUnit}` : ''}, PSD ${percent(psd, 3)}`;
  const changes = pairs.map((pair) => ({ pair, values: valuesOf(pair) }));
  return dataTable(`The system with the two as one debtor (apart: ${apart})`, changes, [
    ['Pair', ({ pair }) => nameOf(pair)],
    ['DIP', ({ values }) => values.dip_merged, fourDigits],
    ['Change', ({ values }) => values.dip_merged / dip - 1, percent],
    ['Its error', ({ values }) => values.dip_change_error / dip, percent],
    ['PSD', ({ values }) => values.psd_merged, (share) => percent(share, 3)],
  ]);
}

function valuesOf({ firstWeight, crash, credit }: Pair): Row['values'] {
  return {
    first_weight: firstWeight,
    crash_first: crash.first,
    crash_second: crash.second,
    crash_merged: crash.merged,
    crash_both: crash.both,
    ...(credit && {
      dip_apart: credit.dip.apart,
      dip_merged: credit.dip.merged,
      dip_change_error: credit.dip.standardError,
      psd_apart: credit.psd.apart,
      psd_merged: credit.psd.merged,
    }),
  };
}
