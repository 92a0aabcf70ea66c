import { DAY_MS, type IsoDate } from '../../../../streams/dates.ts';
import type { Alert, Resolution, Severity } from '../../../../streams/messages/alerts.ts';
import type { Rule } from '../../../../streams/messages/rules.ts';
import type { Crisis } from '../../../../streams/messages/universe.ts';
import { type DatedEpisode, type DatedScore, scoreDated } from './dated-episodes.ts';

export interface PastEpisode {
  subject: string;
  fired: IsoDate;
  /** Null if it still fires on the last day. */
  resolved: IsoDate | null;
  resolution: Resolution | null;
  /** The closes after which it was firing. */
  days: number;
  /** The crises in which it was firing for a day or more. */
  crises: string[];
  summary: string;
}

export interface CrisisScore extends Crisis {
  /** `carried_over` if the rule was still firing from an earlier crisis, which is no warning. */
  outcome: 'caught' | 'carried_over' | 'missed' | 'not_measured';
  /**
   * Trading days from the first such episode's firing to the crisis's start; negative is a lag.
   * Null also if the crisis began before the rule had readings.
   */
  leadDays: number | null;
}

export interface RuleScore {
  rule: string;
  severity: Severity;
  episodes: PastEpisode[];
  /** The days on which its measures had readings, which the next figures are over. */
  measuredDays: number;
  alertsPerYear: number | null;
  /** Days on which it was firing for any subject. */
  firingDays: number;
  firingShare: number | null;
  /** Episodes that touch no crisis; null if the dataset names none in the range. */
  outsideCrises: number | null;
  crises: CrisisScore[];
  dated: DatedScore[];
}

export interface Days {
  dates: readonly IsoDate[];
  measured: readonly IsoDate[];
}

export function scoreRule(
  { name, severity }: Pick<Rule, 'name' | 'severity'>,
  alerts: readonly Alert[],
  { dates, measured }: Days,
  allCrises: readonly Crisis[],
  dated: readonly DatedEpisode[] = [],
): RuleScore {
  const [first, last] = [dates[0], dates[dates.length - 1]];
  const crises = allCrises.filter(({ from, to }) => from <= last && to >= first);
  const ends = new Map(alerts.filter((each) => each.resolution).map((end) => [end.episode, end]));
  const firingOn = new Set<IsoDate>();
  const episodes = alerts
    .filter(({ status }) => status === 'firing')
    .map(({ episode, subject, date: fired, summary }): PastEpisode => {
      const { date: resolved = null, resolution = null } = ends.get(episode) ?? {};
      const days = dates.slice(
        dates.indexOf(fired),
        resolved ? dates.indexOf(resolved) : undefined,
      );
      for (const day of days) firingOn.add(day);
      const touched = crises.filter((crisis) => isIn(crisis, days)).map((crisis) => crisis.name);
      return { subject, fired, resolved, resolution, days: days.length, crises: touched, summary };
    });

  const scoreCrisis = (crisis: Crisis): CrisisScore => {
    const within = episodes.filter((episode) => episode.crises.includes(crisis.name));
    const earlier = crises.filter(({ to }) => to < crisis.from);
    const caught = within.find((each) => !earlier.some((one) => each.crises.includes(one.name)));
    if (!caught) {
      const unwarned = isIn(crisis, measured) ? 'missed' : 'not_measured';
      const outcome = within.length > 0 ? 'carried_over' : unwarned;
      return { ...crisis, outcome, leadDays: null };
    }
    const start = dates.findIndex((date) => date >= crisis.from);
    const wasWatched = measured[0] <= crisis.from;
    const leadDays = wasWatched ? start - dates.indexOf(caught.fired) : null;
    return { ...crisis, outcome: 'caught', leadDays };
  };
  const years = (Date.parse(last) - Date.parse(first) + DAY_MS) / (365.25 * DAY_MS);
  const measuredYears = (years * measured.length) / dates.length;
  const measuredFiring = measured.filter((date) => firingOn.has(date)).length;
  return {
    rule: name,
    severity,
    episodes,
    measuredDays: measured.length,
    alertsPerYear: measured.length > 0 ? episodes.length / measuredYears : null,
    firingDays: firingOn.size,
    firingShare: measured.length > 0 ? measuredFiring / measured.length : null,
    outsideCrises: crises.length > 0 ? episodes.filter((each) => !each.crises.length).length : null,
    crises: crises.map(scoreCrisis),
    dated: scoreDated(dated, firingOn, { dates, measured }),
  };
}

function isIn({ from, to }: Crisis, days: readonly IsoDate[]): boolean {
  return days.some((day) => day >= from && day <= to);
}
