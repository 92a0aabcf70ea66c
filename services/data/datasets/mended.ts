import { type IsoDate, swapDayAndMonth, weekday } from '../../../streams/dates.ts';
import { actionKey } from '../../../streams/messages/facts.ts';
import { InputError } from '../../platform/errors.ts';
import { inOrder } from './folder/actions.ts';
import { SHEET_FIELDS } from './import/series.ts';
import type { Mend } from './mend.ts';
import { DAILY_FIELDS, type DailyField, emptyColumns, type Panel } from './panel.ts';

/** The panel with its mends made, in their order. */
export function mended({ mends = [], ...panel }: Panel): Panel {
  return mends.reduce(withMend, panel);
}

function withMend(panel: Panel, mend: Mend): Panel {
  const { instrument = '', date = '', ratio = 1, factor = 1 } = mend;
  const withoutRows = (isDropped: (date: IsoDate) => boolean): Panel =>
    redated(panel, (day) => (covers(mend, day) && isDropped(day) ? undefined : day));
  switch (mend.type) {
    case 'split': {
      const split = { type: 'split', instrument, date, ratio } as const;
      const others = panel.actions?.filter((action) => actionKey(action) !== actionKey(split));
      return { ...panel, actions: inOrder([...(others ?? []), split]) };
    }
    case 'unit':
      return scaled(panel, mend, factor);
    case 'drop':
      return instrument ? scaled(panel, mend, NaN) : withoutRows(() => true);
    case 'exit': {
      const exits = new Map(panel.exits).set(instrument, date);
      const fields = ['price', 'spread', 'capitalisation'] as const;
      return fields.reduce<Panel>(
        (left, field) => scaled(left, { type: 'drop', instrument, field, from: date }, NaN),
        { ...panel, exits },
      );
    }
    case 'drop-weekends':
      return withoutRows((day) => !panel.universe.calendar.weekdays.includes(weekday(day)));
    case 'swap-day-and-month':
      return redated(panel, (day) => (covers(mend, day) ? swapDayAndMonth(day) : day));
    case 'keep':
      return panel;
  }
}

function covers({ date, from = date, through = date }: Mend, day: IsoDate): boolean {
  return day >= (from ?? day) && day <= (through ?? day);
}

/** Multiplies what the mend covers. A factor of NaN takes it out. */
function scaled(panel: Panel, mend: Mend, factor: number): Panel {
  const { instrument = '', field = 'price' } = mend;
  if (field === 'accounts') {
    const balanceSheets = panel.balanceSheets.flatMap((sheet) => {
      if (sheet.firm !== instrument || !covers(mend, sheet.periodEnd)) return [sheet];
      if (Number.isNaN(factor)) return [];
      const copy = { ...sheet };
      for (const key of SHEET_FIELDS) {
        if (key !== 'liabilities' && sheet[key] !== undefined) copy[key] = sheet[key] * factor;
      }
      return [copy];
    });
    return { ...panel, balanceSheets };
  }
  const columns = { ...panel.columns };
  const fields: DailyField[] = field === 'price' ? ['price', 'bid', 'ask'] : [field];
  for (const each of fields) {
    const values = columns[each]
      .get(instrument)
      ?.map((value, at) => (covers(mend, panel.dates[at]) ? value * factor : value));
    if (values) columns[each] = new Map(columns[each]).set(instrument, values);
  }
  return { ...panel, columns };
}

/** Gives each row another date, or none to take it out. */
function redated(panel: Panel, dateOf: (date: IsoDate) => IsoDate | undefined): Panel {
  const rows = new Map(panel.dates.map((date, row) => [dateOf(date), row]));
  const dates = [...rows.keys()].filter((date) => date !== undefined).sort();
  if (dates.length === 0)
    throw new InputError(`${panel.universe.name}: its mends drop every row. Narrow their dates.`);
  const order = dates.map((date) => rows.get(date) ?? 0);
  const columns = emptyColumns();
  for (const field of DAILY_FIELDS) {
    for (const [name, values] of panel.columns[field]) {
      columns[field].set(
        name,
        Float64Array.from(order, (row) => values[row]),
      );
    }
  }
  return { ...panel, dates, columns };
}
