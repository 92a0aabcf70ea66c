import type { IsoDate } from '../../../../streams/dates.ts';
import type { Input, MeasureName } from '../../../../streams/measures/catalogue.ts';
import type { Universe } from '../../../../streams/messages/universe.ts';
import { DatasetSlice } from '../../../data/datasets/slice.ts';
import { ProgressLine } from '../../../platform/terminal/status.ts';
import { foldCloses } from '../../closes.ts';
import type { SectionName, ValidateOptions } from '../options.ts';
import { type ModelPeriods, recordAdjustedVar } from './adjusted-var.ts';
import { crisesWithin, type CrisisEve, recordEves } from './crises.ts';
import { type Daily, recordDaily } from './daily.ts';
import { type DipRun, recordDip } from './dip.ts';
import { type Fits, recordFits } from './fits.ts';
import { possibleIn, type Recorder } from './recorder.ts';

/** All that the report rests on, as plain data. */
export interface Evidence {
  universe: Universe;
  /** Days are places in this list. Its first is the eve of the range, if the dataset has one. */
  dates: IsoDate[];
  /** Differs whenever the data does. */
  fingerprint: string;
  /** The first day of the range. */
  from: IsoDate;
  /** Why a section that was asked for cannot be had. */
  lacking: Map<SectionName, string>;
  daily: Daily;
  fits: Fits;
  adjustedVar: ModelPeriods[];
  eves: CrisisEve[];
  dip: DipRun[];
}

/** What each section needs of the data, and of the main fold. `correlation` keeps the DCC running. */
const NEEDS: Record<SectionName, { inputs: Input[]; measures: MeasureName[] }> = {
  var: { inputs: ['prices'], measures: ['var', 'es', 'var_breaches', 'var_zone'] },
  'adjusted-var': { inputs: ['prices'], measures: [] },
  volatility: { inputs: ['prices'], measures: ['volatility'] },
  parameters: { inputs: ['prices'], measures: ['correlation', 'cds_volatility'] },
  systemic: {
    inputs: ['market', 'prices'],
    measures: ['volatility', 'mes', 'mes_dcc', 'covar', 'covar_distress'],
  },
  rankings: { inputs: ['prices'], measures: ['volatility', 'var', 'es'] },
  dip: { inputs: ['spreads', 'balance_sheets'], measures: ['correlation'] },
};

/** Folds the study's closes once, as the monitor would, with a recorder for each section. */
export function gatherEvidence(
  slice: DatasetSlice,
  { sections, dipDays }: ValidateOptions,
): Evidence {
  const { dataset, universe, first, last } = slice;
  const eve = Math.max(first - 1, 0);
  const dates = dataset.dates.slice(eve, last + 1);
  const lacking = new Map<SectionName, string>();
  for (const section of sections) {
    const reason = whyLacking(section, universe, dates);
    if (reason !== undefined) lacking.set(section, reason);
  }
  const possible = sections.filter((section) => !lacking.has(section));
  const measures = possibleIn(
    universe,
    possible.flatMap((section) => NEEDS[section].measures),
  );

  const recorders: Recorder<unknown>[] = [];
  const keptBy = <Kept>(recorder: Recorder<Kept>, section?: SectionName): Kept => {
    if (section === undefined || possible.includes(section)) recorders.push(recorder);
    return recorder.kept;
  };
  const evidence: Evidence = {
    universe,
    dates,
    fingerprint: dataset.fingerprint,
    from: dataset.dates[first],
    lacking,
    daily: keptBy(recordDaily(dates.length)),
    fits: keptBy(recordFits(), 'parameters'),
    adjustedVar: keptBy(recordAdjustedVar(universe), 'adjusted-var'),
    eves: keptBy(recordEves(universe, dates, measures), 'rankings'),
    dip: keptBy(recordDip(universe, dates.length, dipDays), 'dip'),
  };

  const range = { from: dates[0], to: dates.at(-1) };
  const progress = new ProgressLine(last + 1);
  let day = -eve;
  for (const { step } of foldCloses(
    new DatasetSlice(dataset, mainUniverse(universe, measures), range),
  )) {
    for (const recorder of recorders) recorder.observe(step, day);
    progress.advance(step.market.date);
    day += 1;
  }
  progress.end();
  return evidence;
}

function mainUniverse(universe: Universe, measures: MeasureName[]): Universe {
  const { settings } = universe;
  const volatility = { ...settings.volatility, pairs: false };
  return { ...universe, measures, settings: { ...settings, volatility } };
}

function whyLacking(
  section: SectionName,
  { inputs, crises }: Universe,
  dates: readonly IsoDate[],
): string | undefined {
  const missing = NEEDS[section].inputs.filter((input) => !inputs.includes(input));
  if (missing.length > 0) return `The data has no ${missing.join(' or ').replace('_', ' ')}.`;
  if (section === 'rankings' && crisesWithin(dates, crises).length === 0) {
    return 'The dataset names no crisis that begins in this range; --crisis gives one.';
  }
  return undefined;
}
