import Type, { type Static } from 'typebox';
import { described, flag, listOf, text, texts } from '../fields.ts';
import { response } from './parts.ts';

export const healthResponse = response('It listens.', { ok: flag });

export const readinessResponse = response('How its dependencies and universes stand.', {
  ready: flag,
  missing: described(texts, 'The names of the dependencies that fail.'),
  dependencies: Type.Record(text, text, { description: 'For each, `ok` or why it fails.' }),
  stopped: listOf({ universe: text, cause: text }),
  rebuilding: listOf(
    { universe: text, progress: text },
    'Universes whose state is being built again from the journal.',
  ),
});
export type ReadinessReport = Static<typeof readinessResponse>;

export const metricsResponse = {
  description: "In Prometheus's text format.",
  content: { 'text/plain': { schema: text } },
};
