/** How many closes back a rise is measured from. */
export const RISE_CLOSES = 10;

export interface StressFacts {
  index: number;
  /** Of the index, over the last `RISE_CLOSES`. */
  rise: number | null;
  firms: number | null;
  market: number | null;
  /** The steepest fall of a firm's price since the close before, as a share. */
  worst?: { name: string; fall: number };
  /** The day of the readings, if they are not current. */
  asOf?: string;
}

const HIGH = 0.7;
/** `high` and `extreme` start where the default rules fire. */
const LEVELS = [
  [0.9, 'extreme'],
  [HIGH, 'high'],
  [0.4, 'moderate'],
] as const;
const SHARP_RISE = 0.4;
/** The index is the square of its parts' mean, so parts at this level make it high. */
const HIGH_PART = Math.sqrt(HIGH);

/** How bad it is, in one sentence. */
export function verdict({ index, rise, firms, market, worst, asOf }: StressFacts): string {
  const level = LEVELS.find(([least]) => index >= least)?.[1] ?? 'low';
  return [
    asOf ? `On ${asOf}, stress was ${level}` : `Stress is ${level}`,
    (rise ?? 0) >= SHARP_RISE ? ' after a sharp rise' : '',
    firms === null || market === null ? '' : whereabouts(index, firms, market),
    worst ? `; ${worst.name} fell ${Math.round(100 * worst.fall)}% in a day` : '',
    '.',
  ].join('');
}

/** Firms can fall in a calm market, which leaves the index moderate: the parts then tell more. */
function whereabouts(index: number, firms: number, market: number): string {
  const strained = [firms >= HIGH_PART && 'the firms', market >= HIGH_PART && 'the market'];
  const places = strained.filter(Boolean).join(' and ');
  if (!places) return '';
  if (index < HIGH) return `, but high in ${places}`;
  return strained.every(Boolean) ? `, in both ${places}` : `, above all in ${places}`;
}
