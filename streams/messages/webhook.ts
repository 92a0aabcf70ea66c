import Type, { type Static } from 'typebox';
import { alertSchema } from './alerts.ts';
import { described, flag, text, time } from './fields.ts';
import { heading } from './readings.ts';

const header = {
  version: heading.version,
  id: described(text, 'The same when a delivery is tried again.'),
  universe: text,
  run: text,
  replay: flag,
  test: Type.Optional(described(flag, 'True if `tailwatch alerts test` sent it.')),
};

/** What a receiver of the type `webhook` is posted. Its alerts' links are whole addresses. */
export const webhookSchema = Type.Union([
  Type.Object({
    type: Type.Literal('alerts'),
    ...header,
    reminder: Type.Optional(
      described(flag, 'True if these alerts were sent before, and nobody has acknowledged them.'),
    ),
    alerts: Type.Array(alertSchema),
  }),
  Type.Object({ type: Type.Literal('heartbeat'), ...header, time }),
]);
export type WebhookBody = Static<typeof webhookSchema>;
