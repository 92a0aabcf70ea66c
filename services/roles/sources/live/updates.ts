import type { RunSoFar } from '../../../../streams/messages/runs.ts';
import type { Universe } from '../../../../streams/messages/universe.ts';
import type { Dataset } from '../../../data/datasets/dataset.ts';
import { rewriteTables } from '../../../data/datasets/folder/write.ts';
import { datasetOf } from '../../../data/datasets/dataset-of.ts';
import { DatasetSlice } from '../../../data/datasets/slice.ts';
import { envelopes } from '../../../log/log.ts';
import { within } from '../../../platform/concurrency/within.ts';
import { InputError, messageOf } from '../../../platform/errors.ts';
import { catchUp } from '../catch-up.ts';
import { mayPass, SourceError } from '../connection/source-error.ts';
import type { Round } from '../rounds.ts';
import { addAccounts } from '../update/accounts.ts';
import { Download } from '../update/download.ts';
import type { MarketClock } from '../update/prices.ts';
import { readListed, withNewPrices } from '../update/update-folder.ts';
import { type LiveLink, untilRun } from './live-link.ts';
import type { SourceHealth } from './source-health.ts';
import { pauseUntil, Timetable } from './timetable.ts';

const [FIRST_RETRY_MS, LONGEST_RETRY_MS] = [5_000, 1_800_000];
const ACCOUNTS_MS = 15_000;
const SEQUENCER_MS = 30_000;

/** Keeps a dataset folder up to date from its sources, and the run in step with the folder. */
export class Updates {
  hasTried = false;
  private readonly timetable: Timetable;
  private readonly warned = new Set<string>();

  constructor(
    private readonly folder: string,
    private readonly universe: Universe,
    private readonly healths: readonly SourceHealth[],
    private readonly link: LiveLink,
  ) {
    this.timetable = new Timetable(universe);
  }

  /** At once, and then by the timetable. `onPrices` is told when the run has had each one's prices. */
  async run(onPrices: () => void, signal: AbortSignal): Promise<void> {
    const sources = this.healths.map(({ source }) => source);
    while (!signal.aborted) {
      const due = this.timetable.nextUpdate(Date.now());
      const clock = { calendar: this.universe.calendar, time: Date.now() - this.timetable.delayMs };
      let download: Download | undefined;
      for (let failures = 0; !signal.aborted && Date.now() < due; failures++) {
        download = new Download(sources, { signal }, download);
        const rounds = await this.update(download, clock, onPrices, signal);
        for (const round of rounds) this.note(round);
        this.hasTried = true;
        onPrices();
        const isDone = rounds.every(({ failures }) => ![...failures.values()].some(mayPass));
        const retryMs = Math.min(FIRST_RETRY_MS * 2 ** failures, LONGEST_RETRY_MS);
        await pauseUntil(isDone ? due : Math.min(due, Date.now() + retryMs), signal);
      }
    }
  }

  private async update(
    download: Download,
    clock: MarketClock,
    onPrices: () => void,
    signal: AbortSignal,
  ): Promise<Round[]> {
    const { folder, universe, warn } = this;
    try {
      const stored = await readListed(folder, universe.firms, warn);
      const before = datasetOf(stored).fingerprint;
      const panel = await withNewPrices(stored, download, clock, warn);
      const accounts = addAccounts(panel, download).then(() => true);
      // Its failure is met below, unless the prices' comes first.
      accounts.catch(() => undefined);
      // They are worth a short wait, since a missed day is judged with them. Quotes must not wait long.
      if (!(await within(ACCOUNTS_MS, accounts, false))) {
        await this.bringIn(datasetOf(panel), signal);
        onPrices();
        await accounts;
      }
      const dataset = datasetOf(panel);
      // The run needs no folder to be right, so one that is read-only only costs a longer download.
      if (dataset.fingerprint !== before)
        await rewriteTables(panel, folder).catch((error: unknown) => warn(messageOf(error)));
      await this.bringIn(dataset, signal);
      return download.rounds;
    } catch (error) {
      if (signal.aborted || !(error instanceof InputError)) throw error;
      // Somebody may be editing the folder, which is no reason to stop watching the market.
      const failures = new Map([[folder, new SourceError('dataset', error.message)]]);
      const source = download.sources.find(({ gives }) => gives.some((kind) => kind !== 'quotes'));
      const kind = source?.gives.find((each) => each !== 'quotes');
      return source && kind ? [{ source, kind, asked: 1, failures }] : [];
    }
  }

  private async bringIn(dataset: Dataset, signal: AbortSignal): Promise<void> {
    const { link, warn } = this;
    const [slice, last] = [new DatasetSlice(dataset, this.universe), dataset.dates.at(-1) ?? ''];
    const { journal, scheduled, closed = '' } = await link.soFar();
    for (const commands of catchUp(slice, await journal(), scheduled, warn, { isOfficial: true })) {
      await link.log.commit({ send: envelopes('commands', commands) });
    }
    if (closed >= last) return;
    link.logger.info(`The sources have given the closes up to ${last}`);
    const until = performance.now() + SEQUENCER_MS;
    const hasIt = (run: RunSoFar): boolean => (run.closed ?? '') >= last;
    if (!hasIt(await untilRun(link, (run) => hasIt(run) || performance.now() > until, signal)))
      throw new InputError(`the run has not taken ${last}, and its rejects may say why`);
    // A day that its own ticks closed in the meantime has turned the official close away.
    await this.bringIn(dataset, signal);
  }

  private note(round: Round): void {
    this.healths.find(({ source }) => source === round.source)?.note(round, Date.now());
  }

  /** Each update would say the same again. */
  private readonly warn = (message: string): void => {
    if (this.warned.size < this.warned.add(message).size) this.link.logger.warn(message);
  };
}
