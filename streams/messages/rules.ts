import Type, { type Static } from 'typebox';
import { direction, severity } from './alerts.ts';
import { count, described, flag, number, text, texts } from './fields.ts';
import { measure, phase } from './readings.ts';

/** A stretch of event time, or a number of closes. */
const span = Type.Union([Type.Object({ ms: number }), Type.Object({ closes: count })]);
export type Span = Static<typeof span>;

const levels = {
  measure,
  subject: Type.Optional(described(text, 'Whose reading it takes, if not the subject in hand.')),
  direction,
  level: number,
  clearLevel: number,
};

/** One measure against one threshold. A value at the threshold is in breach. */
const check = Type.Union([
  Type.Object({ ...levels, kind: Type.Literal('level') }),
  Type.Object(
    { ...levels, kind: Type.Literal('corridor') },
    { description: "The levels are distances from the symmetric adjustment's bound on the day." },
  ),
  Type.Object({ ...levels, kind: Type.Literal('change'), over: span, isRelative: flag }),
  Type.Object(
    { ...levels, kind: Type.Literal('percentile'), closes: count, least: count },
    {
      description: 'The levels are ranks from 0 to 1, among `least` or more of the last `closes`.',
    },
  ),
]);
export type Check = Static<typeof check>;

// Written out, because the type that TypeBox derives from a cycle ends in `any`.
export interface Combination {
  kind: 'all' | 'any';
  parts: Condition[];
}
export type Condition = Check | Combination;

const combination = Type.Object({
  kind: Type.Enum(['all', 'any']),
  parts: Type.Array(Type.Ref('condition')),
});
const condition = Type.Cyclic({ condition: Type.Union([check, combination]) }, 'condition');

export const ruleSchema = Type.Object({
  name: text,
  severity,
  condition: Type.Unsafe<Condition>(condition),
  subjects: described(texts, 'Subjects and sets of them, such as `firms`.'),
  except: texts,
  phases: Type.Array(phase),
  for: span,
  clearFor: span,
  holdsBack: described(texts, 'Warnings that it holds back, besides those on the same measure.'),
});
export type Rule = Static<typeof ruleSchema>;
