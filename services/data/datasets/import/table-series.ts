import { InputError } from '../../../platform/errors.ts';
import { groupBy } from '../../../platform/group-by.ts';
import { someOf } from '../../../platform/terminal/names.ts';
import { NoData, type Table } from '../../files/index.ts';
import { checkLimit } from '../../files/limits.ts';
import type { DatasetOptions } from '../dataset.ts';
import { isMarketField } from '../panel.ts';
import { type Candidate, chooseSeries } from './choose-series.ts';
import { type Label, labelColumns } from './column-labels.ts';
import { contentOf, FIELDS, type Origin, statedContent } from './content.ts';
import { kindNamed } from './kinds.ts';
import { splitLongRows } from './long-rows.ts';
import { datesOf, type Series } from './series.ts';
import { settleUnits } from './units.ts';
import { readColumn, valueColumns } from './value-columns.ts';
import {
  currencyIn,
  currencyOfColumn,
  firmOfCds,
  instrumentNamedBy,
  millionsIn,
  roleInCds,
  roleOf,
  tenorIn,
} from './vocabulary.ts';

const CDS_TENOR_YEARS = 5;
const SECURITY_TITLE = /^(?:security|ticker|symbol|instrument):? (.+)/i;

/** A table's series as a dataset has them: in fractions, and with none that is no use to a measure. */
export function seriesIn(table: Table, origin: Origin, options: DatasetOptions): Series[] {
  const isStated = statedContent(options, origin.stem, table.sheet) !== undefined;
  const all = seriesAsWritten(table, origin, options);
  const isUseless = ({ instrument, field }: Series): boolean => {
    const kind = isMarketField(field) ? undefined : kindNamed(instrument);
    return kind === 'error' || (kind === 'exchange rate' && !isStated);
  };
  const series = all.filter((one) => !isUseless(one));
  const names = someOf([...new Set(all.filter(isUseless).map(({ instrument }) => instrument))]);
  const note = `${table.source}: left out ${names}, as an exchange rate or an error is no firm.`;
  if (series.length === 0) throw new NoData(`${note} If they are prices, pass --holds prices.`);
  if (names) options.warn(note);
  return settleUnits(series, table, { ...origin, isStated }, options);
}

/** The series in a table of any layout: wide, long, or about one instrument. */
export function seriesAsWritten(table: Table, origin: Origin, options: DatasetOptions): Series[] {
  const dates = datesOf(table);
  const rows = splitLongRows(table, dates);
  const isSnapshot = dates.length > 1 && dates.every((date) => date === dates[0]);
  if (
    isSnapshot &&
    !origin.isOnlySheet &&
    !table.header.some((name) => roleOf(name) === 'assets')
  ) {
    throw new NoData(`${table.source}: it shows a single day.`);
  }
  const columns = valueColumns(table, rows?.keyColumns ?? [], options);
  const labels = labelColumns(table, columns, rows !== undefined);
  checkLimit('firms', new Set(labels.map(({ names }) => names[0])).size - 1, table.source);
  const { content, isStated } = contentOf(table, columns, origin, options);
  if (content === 'nothing') throw new NoData(`${table.source}: no measure needs what it holds.`);

  reportUnknown(labels, table, options);
  const hasLevels = labels.some(({ role, names }) => role === 'value' && names.length === 0);
  const read = labels
    .filter(({ role }) => role !== 'unused' && !(role === 'return' && hasLevels))
    .map((label) => ({
      ...label,
      currency: label.currency ?? currencyOfColumn(table.rows, label.column),
      series: readColumn(table, label, dates),
    }));
  const named = nameCandidates(rows ? rows.split(read) : read, table, origin).map(asCdsIfNamedSo);
  if (content === 'spreads' && !isStated) {
    for (const one of named) one.tenorYears ??= tenorIn(table.sheet ?? '') ?? tenorIn(origin.stem);
  }
  const hasSpreads = content === 'spreads' || named.some(({ role }) => role?.startsWith('spread'));
  const series = [...groupBy(named, ({ names }) => names[0]).values()].flatMap((candidates) =>
    chooseSeries(hasSpreads ? atCdsTenor(candidates, options) : candidates, FIELDS[content]),
  );
  if (series.length === 0) {
    throw new NoData(
      `${table.source}: none of its columns (${someOf(table.header)}) holds closes, five-year ` +
        'spreads or accounts. Head the closing prices Close.',
    );
  }
  const currency = currencyIn([table.sheet ?? origin.stem, ...table.titles].join(' '));
  const millions = [table.sheet ?? origin.stem, ...table.titles].map(millionsIn).find(Boolean);
  return series.map((one) => ({
    ...one,
    currency: one.currency ?? currency,
    millions: one.millions ?? millions,
  }));
}

/** Opens, highs and other tenors are left out without a word, as nobody would miss them. */
function reportUnknown(labels: Label[], table: Table, options: DatasetOptions): void {
  const isKnown = (heading: string): boolean => [heading, ...heading.split(/[ _.]/)].some(roleOf);
  const names = labels
    .filter(
      ({ role, column }) =>
        role === 'unused' && !table.headings.some((row) => isKnown(row[column])),
    )
    .map(({ column }) => table.header[column])
    .filter((name) => !tenorIn(name));
  if (names.length > 0)
    options.warn(`${table.source}: columns left out, as they are not known: ${someOf(names)}.`);
}

/** A column without a name is about the instrument that its title gives, or its sheet or file. */
function nameCandidates(candidates: Candidate[], table: Table, origin: Origin): Candidate[] {
  const isOwnSheet =
    !origin.isOnlySheet && !/^(sheet|tabelle|feuil|hoja|data) ?1?$/i.test(table.sheet ?? 'data');
  const named = instrumentNamedBy(isOwnSheet ? (table.sheet ?? '') : origin.stem);
  const titled = table.titles.map((title) => SECURITY_TITLE.exec(title)?.[1]).find(Boolean);
  const own = origin.instrument ?? titled ?? named;
  // A curve has a code for each tenor, and none for the firm.
  const tenors = new Set(candidates.map(({ tenorYears }) => tenorYears));
  const isCurve =
    candidates.length > 1 &&
    tenors.size === candidates.length &&
    !tenors.has(undefined) &&
    new Set(candidates.map(({ names }) => names[0])).size === candidates.length;
  const unnamed = candidates.filter(
    ({ names, role, tenorYears }) => names.length === 0 && !role && !tenorYears,
  );
  if (unnamed.length > 0 && candidates.length > 1) {
    throw new InputError(
      `${table.source}: column ${unnamed[0].column + 1} has no name. Add a header row that names each column.`,
    );
  }
  return candidates.map((candidate) => {
    const { names } = candidate;
    return { ...candidate, names: isCurve || names.length === 0 ? [own, ...names] : names };
  });
}

/** A terminal lists a CDS as one more security, whose last price is the spread. */
function asCdsIfNamedSo(candidate: Candidate): Candidate {
  const [name, ...aliases] = candidate.names;
  const firm = firmOfCds(name);
  if (!firm) return candidate;
  const tenorYears = candidate.tenorYears ?? tenorIn(name);
  return { ...candidate, names: [firm, ...aliases], role: roleInCds(candidate.role), tenorYears };
}

function atCdsTenor(candidates: Candidate[], options: DatasetOptions): Candidate[] {
  const kept = candidates.filter(
    ({ tenorYears = CDS_TENOR_YEARS }) => tenorYears === CDS_TENOR_YEARS,
  );
  if (kept.length > 0) return kept;
  const [{ series, names }] = candidates;
  options.warn(`${series.source}: left out ${names[0]}, whose spreads are not for five years.`);
  return [];
}
