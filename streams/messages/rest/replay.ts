import Type, { type Static } from 'typebox';
import type { IsoDate } from '../../dates.ts';
import { dateField } from '../fields.ts';

/** Trading days a second. */
export type Speed = number | 'max';

export const controlSchema = Type.Object(
  {
    action: Type.Enum(['play', 'pause', 'step', 'speed', 'jump']),
    speed: Type.Optional(
      Type.Union([Type.Number({ minimum: 1e-5, maximum: 1e6 }), Type.Literal('max')], {
        description: 'Trading days a second.',
      }),
    ),
    date: Type.Optional(dateField),
    event: Type.Optional(Type.String({ description: "One of the universe's crises, by name." })),
  },
  { additionalProperties: false },
);

export type ReplayControl = Static<typeof controlSchema>;

export interface ReplayStatus {
  ticksPerDay: number;
  seed: number;
  /** `done` once the last day's readings and alerts are stored. */
  state: 'warming_up' | 'playing' | 'paused' | 'seeking' | 'done';
  universe: string;
  run: string;
  from: IsoDate;
  to: IsoDate;
  /** The last day that has closed, a warm-up day at first. */
  date: IsoDate | null;
  speed: Speed;
  /** True if there are ticks between the closes: those are always made up. */
  simulatedTicks: boolean;
}
