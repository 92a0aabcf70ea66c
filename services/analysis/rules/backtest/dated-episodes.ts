import { compareDates, type IsoDate } from '../../../../streams/dates.ts';
import { dateColumn } from '../../../data/files/date-column.ts';
import { readTable } from '../../../data/files/index.ts';
import type { ReadOptions } from '../../../data/files/options.ts';
import { findColumn, requireColumn, textColumn } from '../../../data/files/table.ts';
import { InputError } from '../../../platform/errors.ts';

/** A rule catches an episode if it is firing on some day this near to it, in trading days. */
export const CATCHING_DAYS = { before: 35, after: 20 };
const MOST_EPISODES = 1_000;

/** A day on which there was stress, by the user's own judgement. */
export interface DatedEpisode {
  date: IsoDate;
  name: string;
}

export interface DatedScore extends DatedEpisode {
  outcome: 'caught' | 'missed' | 'not_measured';
  /** The first day near it on which the rule was firing. */
  firing: IsoDate | null;
}

/** Reads a table of dates, with a name for each if there is a further column. */
export async function readEpisodes(path: string, options: ReadOptions): Promise<DatedEpisode[]> {
  const table = await readTable(path, options);
  if (table.rows.length > MOST_EPISODES) {
    throw new InputError(
      `${path}: it may list ${MOST_EPISODES} episodes at most. Keep the main ones.`,
    );
  }
  const dated = table.dateColumn ?? requireColumn(table, 'date');
  const named =
    findColumn(table, 'name', 'episode') ?? table.header.findIndex((_, column) => column !== dated);
  const names = named < 0 ? [] : textColumn(table, named);
  return dateColumn(table, dated)
    .map((date, row) => ({ date, name: names.at(row) || date }))
    .sort((a, b) => compareDates(a.date, b.date));
}

/** How the days on which a rule was firing meet the episodes within the range. */
export function scoreDated(
  episodes: readonly DatedEpisode[],
  firingOn: ReadonlySet<IsoDate>,
  { dates, measured }: { dates: readonly IsoDate[]; measured: readonly IsoDate[] },
): DatedScore[] {
  return episodes
    .filter(({ date }) => date >= dates[0] && date <= dates[dates.length - 1])
    .map((episode) => {
      const day = dates.findIndex((date) => date >= episode.date);
      const near = dates.slice(
        Math.max(0, day - CATCHING_DAYS.before),
        day + CATCHING_DAYS.after + 1,
      );
      const firing = near.find((date) => firingOn.has(date)) ?? null;
      const uncaught = measured.includes(dates[day]) ? 'missed' : 'not_measured';
      return { ...episode, outcome: firing ? 'caught' : uncaught, firing };
    });
}
