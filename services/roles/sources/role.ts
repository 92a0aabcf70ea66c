import { instrumentsOf, type Universe } from '../../../streams/messages/universe.ts';
import { isDatasetFolder } from '../../data/datasets/folder/format.ts';
import { pause } from '../../platform/concurrency/condition-variable.ts';
import { TaskGroup } from '../../platform/concurrency/task-group.ts';
import { InputError } from '../../platform/errors.ts';
import { type LiveLink, untilRun } from './live/live-link.ts';
import { Quotes } from './live/quotes.ts';
import { reportHealth } from './live/report-health.ts';
import { SourceHealth } from './live/source-health.ts';
import { Updates } from './live/updates.ts';
import type { OpenSource } from './open-source.ts';

const LOOK_MS = 250;

/** A live run's sources. */
export interface RunSources {
  open: OpenSource[];
  universe: Universe;
  /** The dataset folder, if any of them gives more than quotes. */
  folder?: string;
}

export function runSources(open: OpenSource[], universe: Universe, dataset?: string): RunSources {
  const known = instrumentsOf(universe);
  for (const { name, config } of open) {
    const stray = config.instruments?.find((id) => !known.includes(id));
    if (stray === undefined) continue;
    throw new InputError(
      `The source ${name} lists ${stray}, which ${universe.id} does not have. Check the id.`,
    );
  }
  const updating = open.find(({ gives }) => gives.some((kind) => kind !== 'quotes'));
  if (!updating) return { open, universe };
  if (dataset && isDatasetFolder(dataset)) return { open, universe, folder: dataset };
  throw new InputError(
    `The source ${updating.name} keeps a dataset folder up to date, and ${universe.id} has none. ` +
      'Make one with tailwatch init or data import, or give the source `use: [quotes]`.',
  );
}

/** The sources role. After downtime, the days that were missed go in before any of today's quotes. */
export async function playSources(
  { open, universe, folder }: RunSources,
  link: LiveLink,
  signal: AbortSignal,
): Promise<void> {
  await untilRun(link, ({ isOpen }) => isOpen, signal);
  const healths = open.map((source) => new SourceHealth(source));
  const [ownFeeds, vendors] = [true, false].map((isOwn) =>
    healths
      .filter(({ source }) => source.gives.includes('quotes') && !source.vendor.isOwnFeed !== isOwn)
      .map((health) => new Quotes(health, universe, link)),
  );
  const tasks = new TaskGroup(signal);
  const updates = folder === undefined ? undefined : new Updates(folder, universe, healths, link);
  let hasPrices = false;
  const startVendors = (): void => {
    if (!hasPrices) for (const quotes of vendors) tasks.start((stop) => quotes.run(stop));
    hasPrices = true;
  };
  const hasTriedAll = (): boolean =>
    [updates ?? [], ownFeeds, vendors].flat().every(({ hasTried }) => hasTried);
  tasks.start((stop) => reportHealth(link, healths, hasTriedAll, stop));
  for (const quotes of ownFeeds) tasks.start((stop) => quotes.run(stop));
  if (!updates) startVendors();
  else {
    tasks.start(async (stop) => {
      // A desk's own topics still have the missed days, and a close from elsewhere would shut them out.
      while (!stop.aborted && !ownFeeds.every(({ isCaughtUp }) => isCaughtUp))
        await pause(LOOK_MS, stop);
      await updates.run(startVendors, stop);
    });
  }
  await tasks.ended();
}
