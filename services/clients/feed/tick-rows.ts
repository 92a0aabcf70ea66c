import { parse } from 'csv-parse/sync';
import type { TickInput } from '../../../streams/messages/inputs.ts';
import { sourceName } from '../../data/files/bytes.ts';
import { cleanCell, findSeparator } from '../../data/files/delimited.ts';
import { nameKey, quoted } from '../../data/files/grid.ts';
import { isMissing, isNumeric, markShownBy, parseNumber } from '../../data/files/number-text.ts';
import type { DecimalMark } from '../../data/files/options.ts';
import { InputError } from '../../platform/errors.ts';
import { TICK_COLUMNS, type TickColumn, type TickOptions } from './options.ts';
import { TickClock } from './tick-clock.ts';

const MOST_TITLE_LINES = 20;

const HEADINGS: Record<TickColumn, RegExp> = {
  time: /^(time|timestamp|datetime|ts|zeit|tradetime|uhrzeit|heure|timem|siptimestamp)(utc|ms)?$/,
  date: /^(date|day|datum|tradedate)$/,
  instrument: /^(instrument|ticker|symbol|sym|symroot|id|ric|isin)$/,
  price: /^(price|last|lastprice|trade|tradeprice|px|pxlast|close|kurs|cours)$/,
  bid: /^bid(price)?$/,
  ask: /^(ask|offer)(price)?$/,
  spreadBp: /^(cds)?spreadbps?$|^cdsbps?$/,
  suspect: /^(suspect|suspicious)$/,
};
const LEVELS = ['price', 'bid', 'ask', 'spreadBp'] as const;

/** A row that cannot be read. The rows after it may still be. */
class BadRow extends Error {}

/** Reads the lines of one delimited file of ticks, in order. */
export class TickRows {
  private readonly source: string;
  private readonly separator: string;
  private readonly clock: TickClock;
  private columns?: Map<TickColumn, number>;
  private width?: number;
  private mark?: DecimalMark;
  private ownInstrument?: string;

  constructor(
    private readonly path: string,
    sample: string[],
    private readonly options: TickOptions,
  ) {
    this.source = sourceName(path);
    this.separator = options.separator ?? findSeparator(sample, false);
    this.clock = new TickClock(options);
    const shown = sample.flatMap((line) =>
      line.split(this.separator).flatMap((cell) => markShownBy(cell.trim()) ?? []),
    );
    this.mark = options.decimal ?? (this.separator === ',' ? 'point' : shown.at(0));
    const given = options.columns?.flatMap((name, at) =>
      name === '-' ? [] : [[name, at] as const],
    );
    this.columns = given && new Map(given);
  }

  /** The ticks in a line: none for a header or a bad row, and two for a price with a spread. */
  read(line: string, row: number): (TickInput & { time: number })[] {
    const place = (): string => `${this.source}, row ${row}`;
    try {
      const cells = this.cellsOf(line);
      if (cells.every((cell) => cell === '')) return [];
      if (!this.columns) return this.readHeader(cells, row);
      const isHeader =
        !/\d/.test(cells[this.columns.get('time') ?? 0] ?? '') && !cells.some(isNumeric);
      if (isHeader && (this.width === undefined || cells.length === this.width)) return [];
      // The row orders the ticks that share a time.
      return this.ticksIn(cells, this.columns, place).map((tick) =>
        Object.assign(tick, { sequence: row }),
      );
    } catch (error) {
      if (!(error instanceof BadRow)) throw error;
      this.options.skip('unreadable', `${place()}: ${error.message}`);
      return [];
    }
  }

  /** Refuses a file in which no header was ever found. */
  end(): void {
    if (this.columns) return;
    throw new InputError(
      `${this.source}: no header names a time and a price, a bid and an ask, or spreadBp. ` +
        'Say what the columns hold, as --columns time,price.',
    );
  }

  private cellsOf(line: string): string[] {
    if (this.separator === ' ') return line.trim().split(/\s+/);
    if (!line.includes('"')) return line.split(this.separator).map(cleanCell);
    try {
      return parse(line, { delimiter: this.separator, relax_quotes: true })[0].map(cleanCell);
    } catch {
      throw new BadRow('a quotation mark is not closed.');
    }
  }

  private readHeader(cells: string[], row: number): [] {
    const keys = cells.map(nameKey);
    const found = TICK_COLUMNS.map(
      (name) => [name, keys.findIndex((key) => HEADINGS[name].test(key))] as const,
    );
    const columns = new Map(found.filter(([, at]) => at >= 0));
    // With no column of times, the dates must carry them.
    const dates = columns.get('date');
    if (dates !== undefined && !columns.has('time')) columns.set('time', dates).delete('date');
    if (columns.has('time') && LEVELS.some((name) => columns.has(name)))
      [this.columns, this.width] = [columns, cells.length];
    if (row > MOST_TITLE_LINES) this.end();
    return [];
  }

  private ticksIn(
    cells: string[],
    columns: Map<TickColumn, number>,
    place: () => string,
  ): (TickInput & { time: number })[] {
    const cell = (name: TickColumn): string | undefined => cells[columns.get(name) ?? -1];
    const width = this.width ?? Math.max(cells.length, this.options.columns?.length ?? 0);
    if (cells.length < width || cells.slice(width).some(Boolean)) {
      throw new BadRow(`it has ${cells.length} cells, but should have ${width}.`);
    }
    if (/^(1|y|yes|true)$/i.test(cell('suspect') ?? '')) {
      this.options.skip('suspect', `${place()}: it is flagged as suspect.`);
      return [];
    }
    const time = this.clock.instantOf(cell('time') ?? '', cell('date'), place);
    if (Number.isNaN(time))
      throw new BadRow(
        `${quoted(`${cell('date') ?? ''} ${cell('time') ?? ''}`.trim())} is not a date with a time of day.`,
      );
    this.width = width;
    const instrument =
      cell('instrument') ?? (this.ownInstrument ??= this.options.instrumentOf(this.path));
    if (instrument === '') throw new BadRow('the instrument is missing.');
    const [price, bid, ask, spreadBp] = LEVELS.map((name) =>
      this.numberIn(cell(name), name, place),
    );
    const isPriced = price !== undefined || bid !== undefined || ask !== undefined;
    if (!isPriced && spreadBp === undefined)
      throw new BadRow('it has no price, bid, ask or spread.');
    return [
      ...(isPriced ? [{ type: 'price' as const, instrument, time, price, bid, ask }] : []),
      ...(spreadBp === undefined ? [] : [{ type: 'cds' as const, instrument, time, spreadBp }]),
    ];
  }

  private numberIn(
    cell: string | undefined,
    name: TickColumn,
    place: () => string,
  ): number | undefined {
    if (cell === undefined || isMissing(cell)) return undefined;
    this.mark ??= markShownBy(cell);
    if (!this.mark && /[.,]/.test(cell) && isNumeric(cell)) {
      throw new InputError(
        `${place()}: the mark in ${quoted(cell)} could be for decimals or thousands. Pass --decimal.`,
      );
    }
    const value = parseNumber(
      name === 'spreadBp' ? cell.replace(/\s?bps?$/, '') : cell,
      this.mark ?? 'point',
    );
    if (Number.isNaN(value) || cell.endsWith('%'))
      throw new BadRow(
        `the ${name} ${quoted(cell)} is not a plain number with a decimal ${this.mark ?? 'point'}.`,
      );
    return name === 'spreadBp' ? value : value / (this.options.priceScale ?? 1);
  }
}
