import { compareDates, isDate, type IsoDate } from '../../../streams/dates.ts';
import type { CorporateAction } from '../../../streams/messages/facts.ts';
import type { TickInput } from '../../../streams/messages/inputs.ts';
import { DATA_KINDS, type DataKind } from '../../../streams/messages/rest/sources.ts';
import { InputError, messageOf } from '../../platform/errors.ts';
import { groupBy } from '../../platform/group-by.ts';
import { createLogger } from '../../platform/logger.ts';
import { safeLine } from '../../platform/network/server-words.ts';
import { contextOf, type Surroundings } from './connection/context.ts';
import { SourceError } from './connection/source-error.ts';
import { unitOf } from './connection/subunits.ts';
import type { Patience } from './connection/vendor-http.ts';
import type { SourceConfig } from './source-schema.ts';
import type { Accounts, Action, Batch, History, Observation, Source, Vendor } from './source.ts';
import { VENDORS } from './vendors/index.ts';

const METHODS: Record<DataKind, (keyof Source)[]> = {
  history: ['history'],
  quotes: ['quote', 'stream'],
  accounts: ['accounts'],
  rates: ['rates'],
  exchange_rates: ['exchangeRates'],
};
/** The sequencer refuses a whole day for one figure that is out of its range. */
export const isLevel = (value: number): boolean => value >= 1e-9 && value <= 1e9;

const USUAL_POLL_SECONDS = 60;

export interface PriceHistory extends Omit<History, 'actions'> {
  actions: CorporateAction[];
}

export interface News extends Pick<Batch, 'unreadable' | 'position' | 'isBehind'> {
  ticks: TickInput[];
  actions: CorporateAction[];
}

/**
 * A configured source in the universe's terms: ids for symbols, pounds for pence, and nothing but
 * a `SourceError` for a failure, with no secret in it.
 */
export class OpenSource {
  readonly name: string;
  readonly vendor: Vendor;
  readonly gives: DataKind[];
  /** By instrument, the hundredth that its prices have come in. */
  readonly subunits = new Map<string, string>();
  private readonly secrets: string[] = [];
  /** Only those methods are called that `gives` has. */
  private readonly source: Required<Source>;

  constructor(
    readonly config: SourceConfig,
    surroundings: Surroundings,
  ) {
    const { type, name = type, use } = config;
    [this.name, this.vendor] = [name, VENDORS[type]];
    const context = contextOf(this.vendor, { ...config, name }, surroundings, this.secrets);
    const source = this.vendor.open(context);
    const offered = DATA_KINDS.filter((kind) => METHODS[kind].some((method) => method in source));
    const lacking = use?.find((kind) => !offered.includes(kind));
    if (lacking) {
      throw new InputError(`The source ${name} has no ${lacking}. Use: ${offered.join(', ')}.`);
    }
    [this.source, this.gives] = [source as Required<Source>, use ?? offered];
  }

  /** The wait between two quotes, unless it streams them. */
  get pollMs(): number | undefined {
    const { pollSeconds = this.vendor.pollSeconds ?? USUAL_POLL_SECONDS } = this.config;
    return 'stream' in this.source ? undefined : pollSeconds * 1000;
  }

  covers(instrument: string): boolean {
    const { instruments, without = [] } = this.config;
    return (instruments?.includes(instrument) ?? true) && !without.includes(instrument);
  }

  symbolOf(instrument: string): string {
    const { symbols = {} } = this.config;
    return Object.hasOwn(symbols, instrument) ? String(symbols[instrument]) : instrument;
  }

  async history(id: string, from: IsoDate, signal: AbortSignal): Promise<PriceHistory> {
    const given = await this.guard(() => this.source.history(this.symbolOf(id), from, signal));
    const perWhole = this.perWhole(id, given.currency);
    const closes = inOrder(
      given.closes.filter(({ date, value }) => isLevel(value) && date >= from),
    );
    if (closes.length === 0) throw new SourceError('symbol', `it has no closes since ${from}`);
    return {
      ...given,
      currency: unitOf(given.currency).currency,
      closes: closes.map(({ date, value }) => ({ date, value: value / perWhole })),
      actions: given.actions.flatMap((action) => actionOf(id, action, perWhole)),
    };
  }

  async quote(id: string, signal: AbortSignal): Promise<News> {
    const batch = await this.guard(() => this.source.quote(this.symbolOf(id), signal));
    return this.newsIn(batch, () => [id]);
  }

  async *stream(ids: string[], signal: AbortSignal, position?: unknown): AsyncIterable<News> {
    const idsBySymbol = groupBy(ids, (id) => this.symbolOf(id));
    try {
      for await (const batch of this.source.stream([...idsBySymbol.keys()], signal, position)) {
        yield this.newsIn(batch, (symbol) => idsBySymbol.get(symbol) ?? []);
      }
    } catch (error) {
      throw this.safe(error);
    }
  }

  accounts(id: string, signal: AbortSignal): Promise<Accounts> {
    return this.guard(() => this.source.accounts(this.symbolOf(id), signal));
  }

  rates(currency: string, from: IsoDate, signal: AbortSignal): Promise<Observation[]> {
    return this.guard(() => this.source.rates(currency, from, signal)).then(inOrder);
  }

  exchangeRates(
    of: string,
    base: string,
    from: IsoDate,
    signal: AbortSignal,
  ): Promise<Observation[]> {
    return this.guard(() => this.source.exchangeRates(of, base, from, signal)).then(inOrder);
  }

  private newsIn(batch: Batch, idsOf: (symbol: string) => string[]): News {
    const { currency, actions = [], unreadable, position, isBehind } = batch;
    const ticks = batch.ticks.flatMap(({ symbol, spreadBp, ...tick }) =>
      idsOf(symbol).map((instrument): TickInput => {
        if (spreadBp !== undefined) return { type: 'cds', instrument, ...tick, spreadBp };
        const perWhole = this.perWhole(instrument, currency);
        const [price, bid, ask] = [tick.price, tick.bid, tick.ask].map((x) => x && x / perWhole);
        return { type: 'price', instrument, ...tick, price, bid, ask };
      }),
    );
    const told = actions.flatMap(({ symbol, ...action }) =>
      idsOf(symbol).flatMap((id) => actionOf(id, action, this.perWhole(id, currency))),
    );
    return { ticks, actions: told, unreadable, position, isBehind };
  }

  private perWhole(instrument: string, code = ''): number {
    const { perWhole } = unitOf(code);
    if (perWhole > 1) this.subunits.set(instrument, code);
    return perWhole;
  }

  private async guard<Result>(call: () => Promise<Result>): Promise<Result> {
    try {
      return await call();
    } catch (error) {
      throw this.safe(error);
    }
  }

  /** A reply that a source's code trips over must not stop the monitor either. */
  private safe(error: unknown): SourceError {
    const { trouble, said } =
      error instanceof SourceError ? error : new SourceError('reply', messageOf(error));
    const inQuery = (secret: string): string =>
      new URLSearchParams({ secret }).toString().slice('secret='.length);
    const forms = this.secrets.flatMap((secret) => [
      secret,
      encodeURIComponent(secret),
      inQuery(secret),
    ]);
    return new SourceError(trouble, safeLine(said, forms));
  }
}

/** With the process's own environment and logger. */
export function openSources(
  configs: readonly SourceConfig[] = [],
  locate: (path: string) => string,
  patience?: Patience,
): OpenSource[] {
  const surroundings = { environment: process.env, locate, logger: createLogger(), patience };
  return configs.map((config) => new OpenSource(config, surroundings));
}

/** The first that gives this kind of data, of this instrument. */
export function sourceOf(
  sources: readonly OpenSource[],
  kind: DataKind,
  instrument?: string,
): OpenSource | undefined {
  return sources.find(
    (source) => source.gives.includes(kind) && (!instrument || source.covers(instrument)),
  );
}

function actionOf(instrument: string, action: Action, perWhole: number): CorporateAction[] {
  const { type, date } = action;
  const size = type === 'split' ? action.ratio : action.amount / perWhole;
  if (!isDate(date) || !(size >= 1e-6 && size <= 1e6)) return [];
  return [
    type === 'split'
      ? { type, instrument, date, ratio: size }
      : { type, instrument, date, amount: size },
  ];
}

/** Each day once, with the last that was said of it. */
function inOrder(observations: readonly Observation[]): Observation[] {
  const sound = observations.filter(({ date, value }) => isDate(date) && Number.isFinite(value));
  const byDate = new Map(sound.map((each) => [each.date, each]));
  return [...byDate.values()].sort((a, b) => compareDates(a.date, b.date));
}
