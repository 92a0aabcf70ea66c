import { addDays, utcDate } from '../../../streams/dates.ts';
import type { DataKind } from '../../../streams/messages/rest/sources.ts';
import { instrumentsOf, type Universe } from '../../../streams/messages/universe.ts';
import { readConfig } from '../../config/config.ts';
import { isDatasetFolder } from '../../data/datasets/folder/format.ts';
import { openDataset } from '../../data/datasets/open.ts';
import { datasetOf } from '../../data/datasets/dataset-of.ts';
import { buildUniverse } from '../../data/universe/build-universe.ts';
import { indicesNamedIn } from '../../data/universe/named-instruments.ts';
import type { UniverseConfig } from '../../data/universe/universe-schema.ts';
import { within } from '../../platform/concurrency/within.ts';
import { Failure, InputError } from '../../platform/errors.ts';
import { printable } from '../../platform/terminal/names.ts';
import { SourceError } from '../../roles/sources/connection/source-error.ts';
import { type OpenSource, openSources } from '../../roles/sources/open-source.ts';
import { askEach, faultsIn, type Round } from '../../roles/sources/rounds.ts';
import { readListed } from '../../roles/sources/update/update-folder.ts';

const PATIENCE = { attempts: 2, timeoutMs: 5_000 };
const STREAM_MS = 15_000;
/** Longer than any exchange's holidays. */
const RECENT_DAYS = 20;

/** Tries each source and each symbol once, and stores nothing. */
export async function runCheck(path: string): Promise<void> {
  const { universes, locate } = readConfig(path);
  if (!universes.some(({ sources }) => sources?.length)) {
    throw new InputError(
      `${path} has no sources. List them under universe.sources, or run tailwatch init.`,
    );
  }
  let failed = 0;
  for (const config of universes.filter(({ sources }) => sources?.length)) {
    const universe = await askedFor(config);
    console.log(printable(universe.name));
    const reports = (config.sources ?? []).map(async (each) => {
      try {
        return await check(openSources([each], locate, PATIENCE)[0], universe);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return [{ title: each.name ?? each.type, faults: [error.message] }];
      }
    });
    for (const report of reports) {
      for (const { title, faults } of await report) {
        console.log(`  ${faults.length > 0 ? 'FAILED' : 'ok    '}  ${title}`);
        for (const fault of faults) console.log(`          ${printable(fault)}`);
        failed += Number(faults.length > 0);
      }
    }
  }
  if (failed > 0) throw new Failure(`${failed} of the checks failed.`);
}

/** The universe with the firms that a monitor would ask for: those without prices yet, and none that has left. */
async function askedFor(config: UniverseConfig): Promise<Universe> {
  const warn = (): void => undefined;
  const { dataset: path, market, settings, firms = [] } = config;
  if (path === undefined || !isDatasetFolder(path)) {
    const options = { market, indices: indicesNamedIn(settings), warn };
    const dataset = path === undefined ? undefined : await openDataset(path, options);
    return buildUniverse({ dataset, config, live: true, warn });
  }
  const panel = await readListed(path, firms, warn);
  const universe = buildUniverse({ dataset: datasetOf(panel), config, live: true, warn });
  return { ...universe, firms: universe.firms.filter(({ id }) => !panel.exits.has(id)) };
}

async function check(
  source: OpenSource,
  universe: Universe,
): Promise<{ title: string; faults: string[] }[]> {
  const stopping = new AbortController();
  const { signal } = stopping;
  const from = addDays(utcDate(Date.now()), -RECENT_DAYS);
  const { currency: base, firms } = universe;
  const covered = (ids: string[]): string[] => ids.filter((id) => source.covers(id));
  const all = covered(instrumentsOf(universe));
  const foreign = [
    ...new Set(firms.flatMap(({ currency }) => (currency && currency !== base ? currency : []))),
  ];
  const subscribe = async (): Promise<void> => {
    const first = source.stream(all, signal)[Symbol.asyncIterator]().next();
    if (!(await within(STREAM_MS, first, undefined)))
      throw new SourceError('outage', 'no reply in time');
  };
  const trials: Record<DataKind, [ids: string[], ask: (id: string) => Promise<unknown>]> = {
    history: [all, (id) => source.history(id, from, signal)],
    quotes: source.pollMs ? [all, (id) => source.quote(id, signal)] : [['its stream'], subscribe],
    accounts: [covered(firms.map(({ id }) => id)), (id) => source.accounts(id, signal)],
    rates: [base ? [base] : [], (id) => source.rates(id, from, signal)],
    exchange_rates: [
      base ? foreign : [],
      (id) => source.exchangeRates(id, base ?? '', from, signal),
    ],
  };
  const rounds: Round[] = [];
  try {
    for (const kind of source.gives) {
      const [ids, ask] = trials[kind];
      // Each symbol has been tried for its history, so one quote tells the rest.
      const known =
        kind === 'quotes' && source.pollMs && rounds.find((round) => round.kind === 'history');
      const some = known ? ids.filter((id) => !known.failures.has(id)).slice(0, 1) : ids;
      if (some.length > 0) rounds.push(await askEach(source, kind, some, ask, { signal }));
    }
  } finally {
    stopping.abort();
  }
  return rounds.map((round) => ({
    title: `${source.name}, ${round.kind.replace('_', ' ')}${round.asked > 1 ? `: ${round.asked - round.failures.size} of ${round.asked}` : ''}`,
    faults: faultsIn(round).map(({ instrument, reason }) => {
      if (instrument === undefined) return reason;
      const symbol = source.symbolOf(instrument);
      return `${instrument}${symbol === instrument ? '' : ` (${symbol})`}: ${reason}`;
    }),
  }));
}
