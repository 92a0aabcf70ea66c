import type { Firm } from '../../../../streams/messages/universe.ts';
import { InputError } from '../../../platform/errors.ts';
import { groupBy } from '../../../platform/group-by.ts';
import { someOf } from '../../../platform/terminal/names.ts';
import { checkLimit } from '../../files/limits.ts';
import { mergeSettings } from '../../universe/merge-settings.ts';
import type { DatasetOptions } from '../dataset.ts';
import {
  DAILY_FIELDS,
  type DailyField,
  emptyColumns,
  isMarketField,
  type Panel,
  QUOTE_FIELDS,
} from '../panel.ts';
import { calendarOf, checkDaily, exitOf, onCalendar, usefulDays } from './calendar.ts';
import { findIndices } from './find-indices.ts';
import { identify, idNamed } from './identify.ts';
import { levelsFrom, mergeSeries, type SeriesHistory } from './merge.ts';
import { balanceSheetsFrom, checkMoneyScale, inOneCurrency, inOneUnit, inPounds } from './money.ts';
import { withNearestRate } from './rates.ts';
import type { Field, RawDataset, Series } from './series.ts';

const isDaily = (field: Field): field is DailyField =>
  DAILY_FIELDS.some((daily) => daily === field);
const isQuoted = ({ field }: { field: Field }): boolean =>
  field === 'return' || QUOTE_FIELDS.some((quoted) => quoted === field);

/** Puts series from any number of tables on one calendar, under one id for each instrument. */
export function assemble(raw: RawDataset, options: DatasetOptions): Panel {
  const { id = 'dataset', name = id, crises = [], simulated = false, moneyUnit } = raw.described;
  const identified = identify(raw.series, options);
  const { series, currency } = inOneCurrency(
    inOneUnit(inPounds(withNearestRate(identified, options)), options),
    options,
  );
  const quoted = series.filter(isQuoted);
  if (!quoted.some(({ values }) => values.some(Boolean))) {
    throw new InputError(
      `${name}: there are no prices, returns or CDS spreads. Add them, or say which file has them with --holds.`,
    );
  }
  if (!options.rowsAsDays && !raw.isSettled) {
    for (const one of new Map(quoted.map((one) => [one.dates, one])).values()) checkDaily(one);
  }
  const { market, others } = findIndices(series, raw, options);
  const indices = new Set([market, ...others]);
  const ids = [
    ...new Set(
      [...quoted.filter(({ field }) => field === 'price'), ...quoted].map((one) => one.instrument),
    ),
  ];
  checkLimit('firms', ids.length - 1, name);
  const firmIds = ids.filter((one) => !indices.has(one));
  const histories = historiesOf(series, new Set(firmIds), indices, options);

  const dates = usefulDays(
    histories.filter(isQuoted),
    raw.isSettled ? new Set() : indices,
    options,
  );
  const daily = histories.filter(({ field }) => isDaily(field));
  checkLimit('values', dates.length * daily.length, name);
  const listed = new Map(raw.firms.map((firm) => [idNamed(firm.id, firmIds), firm]));
  const firms = firmIds.map((firm): Firm => {
    const { exit, ...details } = listed.get(firm) ?? { name: firm };
    return { ...details, id: firm };
  });
  const accounts = groupBy(
    histories.filter(({ field }) => !isDaily(field)),
    (one) => one.instrument,
  );
  const idOf = new Map(
    raw.series.map(({ instrument }, at) => [instrument, identified[at].instrument]),
  );
  const calendar = calendarOf(raw, options);
  const panel: Panel = {
    universe: {
      id,
      name,
      firms,
      market,
      otherInstruments: others,
      calendar,
      moneyUnit: moneyUnit ?? currency,
      currency: raw.described.currency ?? currency,
      crises,
      simulated,
    },
    settings: raw.settings,
    dates,
    columns: emptyColumns(),
    balanceSheets: [...accounts.values()].flatMap((fields) => balanceSheetsFrom(fields, options)),
    exits: new Map(),
    actions: raw.actions?.map((action) => ({
      ...action,
      instrument: idOf.get(action.instrument) ?? action.instrument,
    })),
    mends: raw.mends?.map((mend) =>
      mend.instrument === undefined ? mend : { ...mend, instrument: idOf.get(mend.instrument) },
    ),
  };
  const positions = new Map(dates.map((date, position) => [date, position]));
  for (const history of daily) {
    const { instrument, field } = history;
    const exit = field === 'price' && !indices.has(instrument) ? exitOf(history) : undefined;
    if (exit) panel.exits.set(instrument, exit);
    const scale = field === 'capitalisation' ? options.capitalisationScale : undefined;
    panel.columns[field as DailyField].set(
      instrument,
      onCalendar(history, dates, positions, scale),
    );
  }
  for (const [firm, { exit }] of listed) if (firm && exit) panel.exits.set(firm, exit);
  if (options.capitalisationScale === undefined && !raw.isSettled) checkMoneyScale(panel, name);
  return { ...panel, settings: withAssumedRate(panel, options) };
}

function historiesOf(
  series: Series[],
  firms: Set<string>,
  indices: Set<string | undefined>,
  options: DatasetOptions,
): SeriesHistory[] {
  const isUsed = ({ field, instrument }: Series): boolean =>
    isMarketField(field) ||
    firms.has(instrument) ||
    (indices.has(instrument) && ['price', 'return'].includes(field));
  for (const [source, unused] of groupBy(
    series.filter((one) => !isUsed(one)),
    (one) => one.source,
  )) {
    const names = someOf([...new Set(unused.map(({ instrument }) => instrument))]);
    options.warn(
      `${source}: no quoted firm is named ${names}, so that data is left out. Match names with --rename.`,
    );
  }
  const groups = groupBy(
    series.filter(isUsed),
    ({ field, instrument }) => `${field} ${instrument}`,
  );
  return [...groups.values()]
    .filter(([{ field, instrument }]) => field !== 'return' || !groups.has(`price ${instrument}`))
    .map((parts) => mergeSeries(parts, options))
    .map((history) => (history.field === 'return' ? levelsFrom(history) : history));
}

/** The panel's settings, with a rate for spreads that have none. A PD needs one, but hardly depends on it. */
function withAssumedRate(
  { columns, settings }: Panel,
  options: DatasetOptions,
): object | undefined {
  const { credit } = (settings ?? {}) as { credit?: { assumedRate?: number } };
  if (options.rate === undefined) {
    const isNeeded = columns.spread.size > 0 && columns.rate.size === 0;
    if (!isNeeded || credit?.assumedRate !== undefined) return settings;
    options.warn(
      'There is no risk-free rate, so zero is assumed. Add a file of rates, or pass --rate.',
    );
  }
  return mergeSettings(settings, { credit: { assumedRate: options.rate ?? 0 } });
}
