import { createHash } from 'node:crypto';
import { addDays, type IsoDate } from '../../../streams/dates.ts';
import type { Quote } from '../../../streams/messages/events.ts';
import type { Fact } from '../../../streams/messages/facts.ts';
import { instrumentsOf } from '../../../streams/messages/universe.ts';
import type { Dataset, TradingDay } from './dataset.ts';
import { mended } from './mended.ts';
import {
  type Columns,
  DAILY_FIELDS,
  inputsOf,
  type Panel,
  positionFrom,
  PUBLICATION_LAG_DAYS,
  QUOTE_FIELDS,
} from './panel.ts';

export function datasetOf(given: Panel): Dataset {
  const panel = mended(given);
  const { dates, columns, settings, actions } = panel;
  const universe = { ...panel.universe, inputs: inputsOf(panel) };
  const openingFacts = scheduleFacts(panel);
  const quoted = instrumentsOf(universe).map((instrument) => ({
    instrument,
    fields: QUOTE_FIELDS.flatMap((field) => {
      const values = columns[field].get(instrument);
      return values ? [{ field, values }] : [];
    }),
  }));
  const day = (position: number): TradingDay => {
    const quotes: Quote[] = [];
    for (const { instrument, fields } of quoted) {
      let quote: Quote | undefined;
      for (const { field, values } of fields) {
        if (!Number.isNaN(values[position])) (quote ??= { instrument })[field] = values[position];
      }
      if (quote) quotes.push(quote);
    }
    return {
      date: dates[position],
      openingFacts: [...(openingFacts.get(position) ?? [])],
      quotes,
      closingFacts: closingFacts(columns, position),
    };
  };
  return { universe, settings, dates, day, actions, fingerprint: fingerprintOf(panel) };
}

function scheduleFacts({ dates, balanceSheets, exits, actions = [] }: Panel): Map<number, Fact[]> {
  const facts = new Map<number, Fact[]>();
  const schedule = (date: IsoDate, fact: Fact): void => {
    const position = positionFrom(dates, date);
    if (!facts.get(position)?.push(fact)) facts.set(position, [fact]);
  };
  for (const { published, ...sheet } of balanceSheets) {
    schedule(published ?? addDays(sheet.periodEnd, PUBLICATION_LAG_DAYS), sheet);
  }
  for (const action of actions) schedule(action.date, action);
  for (const [firm, date] of exits) schedule(date, { type: 'exit', firm });
  return facts;
}

function closingFacts(columns: Columns, position: number): Fact[] {
  const facts: Fact[] = [];
  for (const [firm, { [position]: value }] of columns.capitalisation) {
    if (!Number.isNaN(value)) facts.push({ type: 'capitalisation', firm, value });
  }
  for (const { [position]: value } of columns.rate.values()) {
    if (!Number.isNaN(value)) facts.push({ type: 'rate', value });
  }
  for (const [name, { [position]: value }] of columns.state) {
    if (!Number.isNaN(value)) facts.push({ type: 'state_variable', name, value });
  }
  for (const [currency, { [position]: value }] of columns.exchangeRate) {
    if (!Number.isNaN(value)) facts.push({ type: 'exchange_rate', currency, value });
  }
  return facts;
}

function fingerprintOf({ columns, exits, ...described }: Panel): string {
  const hash = createHash('sha256').update(JSON.stringify([described, [...exits]]));
  for (const field of DAILY_FIELDS) {
    for (const [name, values] of columns[field]) hash.update(`${field} ${name}`).update(values);
  }
  return hash.digest('hex');
}
