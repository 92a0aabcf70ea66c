// The period's alerts, each from its firing to its end.
import type { IsoDate } from '../../../streams/dates.ts';
import type { Alert } from '../../../streams/messages/alerts.ts';
import { counted } from '../../../streams/text/figures.ts';
import { type DataColumn, type DataTable, dataTable } from '../document/data-table.ts';
import type { Facts } from './facts.ts';
import { dateText } from './words.ts';

const MOST_QUOTED = 3;

export interface Episode {
  firing: Alert;
  ended?: IsoDate;
  /** It fired within the period. */
  isNew: boolean;
}

/** The critical ones first, and then by date. */
export function episodesOf({ alerts, days, date, judgedFrom }: Facts): Episode[] {
  const episodes = new Map<string, Episode>();
  for (const alert of alerts.filter((each) => each.date <= date)) {
    const known = episodes.get(alert.episode);
    const isNew = alert.date >= days[0] && alert.date !== judgedFrom;
    if (alert.status === 'firing') episodes.set(alert.episode, { firing: alert, isNew });
    else if (alert.date < days[0]) episodes.delete(alert.episode);
    else if (known) known.ended = alert.date;
  }
  return [...episodes.values()].sort((a, b) => Number(isCritical(b)) - Number(isCritical(a)));
}

export function isCritical({ firing }: Episode): boolean {
  return firing.severity === 'critical';
}

export function alertsText({ acknowledgements }: Facts, episodes: readonly Episode[]): string {
  const count = (some: readonly Episode[], noun: string): string => {
    const critical = some.filter(isCritical).length;
    if (some.length === 0) return `no ${noun}`;
    return `${counted(some.length, noun)}${critical > 0 ? ` (${critical} critical)` : ''}`;
  };
  const raised = episodes.filter(({ isNew }) => isNew);
  const open = episodes.filter(({ ended }) => !ended);
  const unheeded = open.filter(({ firing }) => !acknowledgements?.has(firing.id)).length;
  const heed =
    acknowledgements && open.length > 0
      ? ` Of those still open, ${unheeded || 'none'} ${unheeded > 1 ? 'await' : 'awaits'} acknowledgement.`
      : '';
  return `The period brought ${count(raised, 'new alert')}, and ended with ${count(open, 'open alert')}.${heed}`;
}

export function alertTables(facts: Facts, episodes: readonly Episode[]): DataTable[] {
  const { acknowledgements, judgedFrom } = facts;
  const heeded: DataColumn<Episode> = [
    'Acknowledged by',
    ({ firing }) => {
      const { by, reason } = acknowledgements?.get(firing.id) ?? {};
      return by === undefined ? 'Nobody' : `${by}: ${reason ?? ''}`;
    },
  ];
  const columns: DataColumn<Episode>[] = [
    ['Raised', ({ firing: { date } }) => (date === judgedFrom ? `By ${date}` : date)],
    ['Level', (episode) => (isCritical(episode) ? 'Critical' : 'Warning')],
    ['What it said then', ({ firing }) => firing.summary],
    ['Ended', ({ ended }) => ended ?? 'Open'],
    ...(acknowledgements ? [heeded] : []),
  ];
  return [true, false].map((isNew) =>
    dataTable(
      isNew ? 'New alerts' : 'Alerts from before the period',
      episodes.filter((episode) => episode.isNew === isNew),
      columns,
    ),
  );
}

/** What the newest critical alerts said, without the firms behind each. */
export function criticalText({ days }: Facts, episodes: readonly Episode[]): string {
  const said = episodes
    .filter((episode) => episode.isNew && isCritical(episode))
    .map(({ firing: { summary, date } }) =>
      summary.replace(
        /; .*|\.$/,
        days.length > 1 ? ` (${dateText(date).replace(/ \d+$/, '')}).` : '.',
      ),
    );
  if (said.length === 0) return '';
  const lead = said.length > MOST_QUOTED ? 'The latest critical ones' : 'Critical';
  return `${lead}: ${said.slice(-MOST_QUOTED).join(' ')}`;
}
