import { type Firm, instrumentsOf } from '../../../../streams/messages/universe.ts';
import { readFolder } from '../../../data/datasets/folder/read.ts';
import { assemble } from '../../../data/datasets/import/assemble.ts';
import { idNamed } from '../../../data/datasets/import/identify.ts';
import type { Panel } from '../../../data/datasets/panel.ts';
import type { Download } from './download.ts';
import { lastDueDay, type MarketClock, resumeFrom, withHistories } from './prices.ts';

/** A dataset folder, with the firms and indices that are listed for it and have no prices yet. */
export async function readListed(
  folder: string,
  configured: readonly (Partial<Firm> & { id: string })[],
  warn: (message: string) => void,
): Promise<Panel> {
  const raw = await readFolder(folder, { warn });
  const { market, otherInstruments = [] } = raw.described;
  const ids = raw.series.map(({ instrument }) => instrument);
  const isPriced = (id = ''): boolean => idNamed(id, ids) !== undefined;
  const described = {
    ...raw.described,
    market: isPriced(market) ? market : undefined,
    otherInstruments: otherInstruments.filter((id) => isPriced(id)),
  };
  const panel = assemble({ ...raw, described }, { warn });
  const firms = new Map<string, Firm>();
  for (const firm of [...panel.universe.firms, ...raw.firms, ...configured])
    firms.set(firm.id, { name: firm.id, ...firms.get(firm.id), ...firm });
  const others = new Set([
    ...panel.universe.otherInstruments,
    ...otherInstruments.filter((id) => !isPriced(id)),
  ]);
  return {
    ...panel,
    universe: {
      ...panel.universe,
      market: panel.universe.market ?? (market === 'none' ? undefined : market),
      firms: [...firms.values()],
      otherInstruments: [...others],
    },
  };
}

/** Those that have not left. */
function instrumentsListedIn({ universe, exits }: Panel): string[] {
  return instrumentsOf({ ...universe, inputs: [] }).filter((id) => !exits.has(id));
}

/** The panel with the prices that its sources have added or put right since. */
export async function withNewPrices(
  stored: Panel,
  download: Download,
  clock: MarketClock,
  warn: (message: string) => void,
): Promise<Panel> {
  const { universe, columns } = stored;
  const histories = await download.each(
    'history',
    instrumentsListedIn(stored),
    (source, id, signal) => source.history(id, resumeFrom(stored, columns.price.get(id)), signal),
  );
  for (const [id, { closes, exchange }] of histories) {
    const own = universe.firms.find((firm) => firm.id === id)?.exchange ?? exchange;
    const last = closes[closes.length - 1].date;
    // A history that has stopped growing gives no error, and would pass for a quiet one.
    if (last < lastDueDay(clock, own)) download.noteLack('history', id, `the closes since ${last}`);
  }
  return withHistories(stored, histories, download.unanswered('history'), clock, warn);
}
