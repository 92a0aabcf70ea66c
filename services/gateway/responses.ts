import Type from 'typebox';
import { REJECT_REASONS } from '../../streams/messages/rejects.ts';
import { count, coverage, flag, moment, outcome, phase, text, time } from '../schemas/parts.ts';
import { SCOPES } from './access/tokens.ts';

// The shapes of the main answers, for the OpenAPI document. A test holds real answers to them.

export const refusalResponse = Type.Object(
  { message: text },
  { description: 'The cause and the mend.' },
);

export const universesResponse = Type.Object({
  universes: Type.Array(
    Type.Object({ id: text, name: text, run: text, replay: flag, simulated: flag }),
  ),
});

export const readingsResponse = Type.Object({
  universe: text,
  run: text,
  replay: flag,
  seq: count,
  moment: Type.Union([Type.Object(moment), Type.Null()]),
  readings: Type.Array(
    Type.Object({
      measure: text,
      subject: text,
      ...outcome,
      coverage: Type.Optional(coverage),
      ...moment,
    }),
  ),
});

const point = Type.Object({ time, ...outcome, revision: count, simulated: flag });

export const historyResponse = Type.Object({
  universe: text,
  run: text,
  measure: text,
  phase,
  series: Type.Array(Type.Object({ subject: text, points: Type.Array(point) })),
});

export const ticksResponse = Type.Object({
  accepted: count,
  rejected: count,
  errors: Type.Array(
    Type.Object({ position: count, reason: Type.Enum(Object.keys(REJECT_REASONS)), message: text }),
  ),
});

export const sessionResponse = Type.Object({
  tokensRequired: flag,
  name: Type.Union([text, Type.Null()]),
  scopes: Type.Array(Type.Enum([...SCOPES])),
});
