import Type, { type Static } from 'typebox';
import { closed, idField, number, orNull } from '../fields.ts';
import { measure, momentSchema, status, subject } from '../readings.ts';
import { MOST_FIRMS } from '../universe.ts';
import { response } from './parts.ts';

const widening = closed({
  subject: Type.String({ description: 'A firm, a group or `system`.' }),
  factor: Type.Number({
    minimum: 0.01,
    maximum: 100,
    description: 'What its spreads are multiplied by.',
  }),
});

export const shockSchema = closed({
  spreads: Type.Optional(
    Type.Array(widening, {
      maxItems: MOST_FIRMS,
      description: 'Factors on CDS spreads. Those that reach the same firm multiply.',
    }),
  ),
  market: Type.Optional(
    Type.Number({
      minimum: -0.95,
      maximum: 1,
      description: "Every index's return. A share follows by its beta.",
    }),
  ),
  correlation: Type.Optional(
    Type.Number({
      minimum: 0,
      maximum: 0.9,
      description: 'Moves every correlation this share of the way to 1.',
    }),
  ),
  defaults: Type.Optional(
    Type.Array(idField, {
      maxItems: MOST_FIRMS,
      description: 'Firms whose default is certain, and whose shares are worthless.',
    }),
  ),
});
export type Shock = Static<typeof shockSchema>;

const shockedReading = Type.Object({
  measure,
  subject,
  live: orNull(number),
  shocked: orNull(number),
  status,
  standardError: Type.Optional(number),
});
export type ShockedReading = Static<typeof shockedReading>;

export const whatIfResponse = response("Each status is the shocked value's.", {
  moment: momentSchema,
  readings: Type.Array(shockedReading),
});
export type WhatIfResponse = Static<typeof whatIfResponse>;
