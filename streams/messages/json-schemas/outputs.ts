import Type from 'typebox';
import { type Alert, RESOLUTIONS, SEVERITIES } from '../alerts.ts';
import { dateField, FORMAT_VERSION } from '../fields.ts';
import type { ReadingBatch } from '../readings.ts';
import { type Reject, REJECT_REASONS, type RejectReason } from '../rejects.ts';
import {
  count,
  coverage,
  describing,
  flag,
  moment,
  number,
  orNull,
  outcome,
  text,
  time,
  unit,
} from './parts.ts';

// Keys and measures may be added within a format version, so these schemas leave both open.

const said = (description: string): Type.TString => Type.String({ description });

const measure = said('A name from `tailwatch measures`.');
const subject = said("`system`, a firm's id, a group (`sector:bank`) or a pair (`AIG/MET`).");

const heading = {
  version: Type.Integer({ const: FORMAT_VERSION }),
  seq: Type.Integer({ minimum: 1, description: 'Rises by one from message to message.' }),
  universe: text,
  run: text,
  replay: flag,
};

export const readingsSchema = describing<ReadingBatch>()(
  Type.Object({
    type: Type.Literal('readings'),
    ...heading,
    ...moment,
    readings: Type.Array(
      Type.Object({ measure, subject, ...outcome, coverage: Type.Optional(coverage) }),
    ),
  }),
);

const causes = { change: number, market: number, membership: number, balanceSheet: number };

const move = Type.Object({
  since: dateField,
  from: number,
  to: number,
  ...causes,
  contributors: Type.Array(Type.Object({ firm: text, ...causes })),
});

const quoteBehind = Type.Object({
  instrument: text,
  kind: Type.Enum(['price', 'spread']),
  value: number,
  before: orNull(number),
  time,
  ageSeconds: number,
});

export const alertSchema = describing<Alert>()(
  Type.Object({
    type: Type.Literal('alert'),
    ...heading,
    id: said('The same whenever the same days are folded, so a repeat can be dropped by it.'),
    episode: said('Shared by a firing alert and the one that resolves it.'),
    group: said("Shared by a rule's alerts of one trading day."),
    cursor: said('Pass it as `since` to get what came after.'),
    rule: text,
    measure,
    subject,
    status: Type.Enum(['firing', 'resolved']),
    resolution: orNull(Type.Enum(RESOLUTIONS), 'Null while firing.'),
    severity: Type.Enum(SEVERITIES),
    summary: text,
    test: Type.Enum(['level', 'change', 'percentile']),
    direction: Type.Enum(['above', 'below']),
    value: number,
    threshold: number,
    clearLevel: number,
    unit,
    time,
    firedAt: time,
    date: moment.date,
    phase: moment.phase,
    simulated: flag,
    explanation: Type.Object({
      move: orNull(move, 'Null if there is no earlier close reading to compare with.'),
      largestParts: Type.Array(Type.Object({ firm: text, value: number })),
      quotes: Type.Array(quoteBehind),
      dataAgeSeconds: orNull(number),
    }),
    link: said("That moment on the page, from the server's root."),
    heldBackBy: orNull(text, 'The critical rule that is firing above this warning.'),
    silencedBy: orNull(text, 'The id of a silence that covers it.'),
  }),
);

export const rejectSchema = describing<Reject>()(
  Type.Object({
    seq: count,
    receivedAt: time,
    reason: Type.Enum(Object.keys(REJECT_REASONS) as RejectReason[]),
    message: said('The cause and the mend.'),
    input: said('The start of the message, as text.'),
  }),
);
