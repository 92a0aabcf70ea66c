import { MOST_FACTORS } from '../../../models/credit/factor-sampler.ts';
import {
  communalityOf,
  DISTRESS_SHARE,
  EVENT_SHARE,
  type Portfolio,
} from '../../../models/credit/portfolio.ts';
import { SYSTEM } from '../../../streams/messages/universe.ts';
import { hasUnitSigns, PER_ONE } from '../../data/datasets/import/units.ts';
import { unitNamed, withoutUnit } from '../../data/datasets/import/vocabulary.ts';
import { quoted } from '../../data/files/grid.ts';
import {
  cellError,
  numberColumn,
  type ReadOptions,
  readTable,
  requireColumn,
  type Table,
  textColumn,
} from '../../data/files/index.ts';
import { checkLimit } from '../../data/files/limits.ts';
import { InputError } from '../../platform/errors.ts';

export interface NamedPortfolio {
  ids: string[];
  portfolio: Portfolio;
  /** What was assumed or skipped, such as a last row that was taken for a footer. */
  notes: string[];
}

const MOST_LIABILITIES = 1e18;

/** Reads one firm a row: id, liabilities, recovery, pd, loading_1 and any further loadings. */
export async function readPortfolio(
  path: string,
  options: ReadOptions = {},
): Promise<NamedPortfolio> {
  const table = await readTable(path, options);
  checkLimit('firms', table.rows.length, table.source);
  const isFraction = (value: number): boolean => value >= 0 && value <= 1;
  const fraction = 'a fraction from 0 to 1, such as 0.4 for 40%';
  const ids = idsIn(table);
  const liabilities = numbersIn(
    table,
    'liabilities',
    (value) => value >= 0 && value <= MOST_LIABILITIES,
    'an amount from 0 to 1e18',
  );
  if (!liabilities.some((amount) => amount > 0)) {
    throw new InputError(`${table.source}: all liabilities are zero. Give each firm's amount.`);
  }
  const portfolio = {
    liabilities,
    recoveries: numbersIn(table, 'recovery', isFraction, fraction),
    pds: numbersIn(table, 'pd', isFraction, fraction),
    loadings: loadingsIn(table),
    eventShare: EVENT_SHARE,
    distressShare: DISTRESS_SHARE,
  };
  return { ids, portfolio, notes: table.notes.map((note) => `${table.source}: ${note}.`) };
}

function idsIn(table: Table): string[] {
  const column = requireColumn(table, 'id');
  const ids = textColumn(table, column);
  const rows = new Map<string, number>();
  ids.forEach((id, row) => {
    const refuse = (problem: string): InputError => cellError(table, row, column, problem);
    if (id === '') throw refuse('the id is missing. Give the firm one.');
    if (id === SYSTEM) throw refuse('"system" stands for the whole portfolio. Rename the firm.');
    if (rows.has(id))
      throw refuse(`${quoted(id)} is also in row ${String(rows.get(id))}. Give each firm one row.`);
    rows.set(id, table.rowNumbers[row]);
  });
  return ids;
}

/** Its heading may add a unit, as "PD (bp)" does. */
function columnNamed(table: Table, name: string): number {
  const header = table.header.map((heading) =>
    withoutUnit(heading) === withoutUnit(name) ? name : heading,
  );
  return requireColumn({ ...table, header }, name);
}

function numbersIn(
  table: Table,
  name: string,
  isValid: (value: number) => boolean,
  wanted: string,
): number[] {
  const column = columnNamed(table, name);
  const headings = table.headings.map((row) => row[column]).join(' ');
  const isShare = name !== 'liabilities' && !hasUnitSigns(table, column);
  const perOne = PER_ONE[(isShare ? unitNamed(headings) : undefined) ?? 'fraction'];
  // Rounding makes 0.21% the very number that 0.0021 is.
  const values = Array.from(numberColumn(table, column, { required: true }), (value) =>
    perOne === 1 ? value : Number((value / perOne).toPrecision(15)),
  );
  const row = values.findIndex((value) => !isValid(value));
  if (row >= 0)
    throw cellError(table, row, column, `${values[row]} is out of range. Give ${wanted}.`);
  return values;
}

function loadingsIn(table: Table): number[][] {
  const factors = Math.max(
    1,
    table.header.filter((name) => /^loading\d+$/.test(withoutUnit(name))).length,
  );
  if (factors > MOST_FACTORS) {
    throw new InputError(
      `${table.source}: it has ${factors} loadings, and the limit is ${MOST_FACTORS}. Keep the largest factors.`,
    );
  }
  const columns = Array.from({ length: factors }, (_, k) =>
    numbersIn(
      table,
      `loading_${k + 1}`,
      (value) => Math.abs(value) < 1,
      'a loading above -1 and below 1',
    ),
  );
  return table.rows.map((_, row) => {
    const loadings = columns.map((values) => values[row]);
    const communality = communalityOf(loadings);
    if (communality < 1) return loadings;
    const problem = `the squares of this firm's loadings add up to ${communality.toPrecision(4)}. Scale them to add up to less than 1.`;
    throw cellError(table, row, columnNamed(table, 'loading_1'), problem);
  });
}
