import Type, { type Static } from 'typebox';
import { dateField, described, flag, listOf, number, orNull, text, time } from './fields.ts';
import { heading, measure, phase, subject, unit } from './readings.ts';

export const SEVERITIES = ['warning', 'critical'] as const;
export const severity = Type.Enum(SEVERITIES);
export type Severity = Static<typeof severity>;

export const test = Type.Enum(['level', 'change', 'percentile'], {
  description: 'What is held against the threshold: the reading, its change, or its rank.',
});
export type Test = Static<typeof test>;

export const direction = Type.Enum(['above', 'below']);

/** Why an alert resolved. Only `cleared` says that the reading came back. */
const resolution = Type.Enum(['cleared', 'exit', 'rule_removed', 'rule_changed', 'not_measured']);
export type Resolution = Static<typeof resolution>;

/** A resolution that cuts an episode short. */
export type Ending = Exclude<Resolution, 'cleared'>;

/** A change in a reading, in its unit, and the three causes that add up to it. */
const causes = Type.Object({
  change: number,
  market: number,
  membership: number,
  balanceSheet: number,
});

const contributor = Type.Object({ firm: text, ...causes.properties });
export type Contributor = Static<typeof contributor>;

/** How the reading got here from the last close before the rule's condition turned. */
const move = Type.Object({
  since: dateField,
  from: number,
  to: number,
  ...causes.properties,
  contributors: Type.Array(contributor, {
    description: "Up to five firms, those that pushed hardest in the move's direction first.",
  }),
});
export type Move = Static<typeof move>;

const quoteBehind = Type.Object({
  instrument: text,
  kind: Type.Enum(['price', 'spread']),
  value: number,
  before: orNull(number, 'Its level at the close that the move is measured from.'),
  time,
  ageSeconds: number,
});
export type QuoteBehind = Static<typeof quoteBehind>;

const explanation = Type.Object({
  move: orNull(move, 'Null if there is no earlier close reading to compare with.'),
  largestParts: listOf(
    { firm: text, value: number },
    "Up to five firms that make up most of an aggregate's level, the largest first.",
  ),
  quotes: Type.Array(quoteBehind),
  dataAgeSeconds: orNull(number, 'The age of the oldest quote that the reading stands on.'),
});
export type Explanation = Static<typeof explanation>;

/** What keeps an alert from receivers. The WebSocket and REST carry it all the same. */
const muting = Type.Object({
  heldBackBy: orNull(text, 'The critical rule that is firing above this warning.'),
  silencedBy: orNull(text, 'The id of a silence that covers it.'),
});
export type Muting = Static<typeof muting>;

/** A rule starting or ceasing to be in breach for one subject. */
export const alertSchema = Type.Object({
  type: Type.Literal('alert'),
  ...heading,
  id: described(
    text,
    'The same whenever the same days are folded, so a repeat can be dropped by it.',
  ),
  episode: described(text, 'Shared by a firing alert and the one that resolves it.'),
  group: described(text, "Shared by a rule's alerts of one trading day."),
  cursor: described(text, 'Pass it as `since` to get what came after.'),
  rule: text,
  measure,
  subject,
  status: Type.Enum(['firing', 'resolved']),
  resolution: orNull(resolution, 'Null while firing.'),
  severity,
  summary: described(text, 'One plain sentence, with units.'),
  test,
  direction,
  value: described(number, 'The reading, or its change. Without data, the last that was known.'),
  threshold: described(number, 'The level that fires.'),
  clearLevel: described(number, 'The level that the value must pass on its way back.'),
  unit,
  time,
  firedAt: described(time, 'When the episode fired.'),
  date: dateField,
  phase,
  simulated: flag,
  data: Type.Optional(described(flag, 'True of a data alert: the monitor may not see the market.')),
  explanation,
  late: Type.Optional(
    described(
      flag,
      'True if it tells of a past day, which has only now come in or been put right.',
    ),
  ),
  corrected: Type.Optional(
    described(flag, 'True if it resolves because a correction has undone the breach.'),
  ),
  link: described(text, "That moment on the page, from the server's root."),
  ...muting.properties,
});
export type Alert = Static<typeof alertSchema>;
