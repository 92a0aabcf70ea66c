import Type, { type Static } from 'typebox';
import { dateField } from '../../../streams/messages/fields.ts';
import { shown } from '../../../streams/schema/explain.ts';
import type { Replay } from '../../replay/replay.ts';
import { replayAnswer } from '../answers/monitor.ts';
import type { Routes } from '../api.ts';
import { HttpError } from '../http-error.ts';

const controlSchema = Type.Object(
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

export const replayRoutes: Routes = (api, backend) => {
  const running = (): Replay => {
    if (backend.replay) return backend.replay;
    throw new HttpError(404, 'This monitor is live, not a replay.');
  };

  api.get(
    '/api/v1/replay',
    { schema: { summary: 'How far the replay has got', response: { 200: replayAnswer } } },
    () => running().status(),
  );

  api.post(
    '/api/v1/replay',
    {
      schema: {
        summary: 'Play, pause, set the speed, step a day or jump',
        response: { 200: replayAnswer },
        description: 'A step or a jump is `seeking` until its day has closed, and then `paused`.',
        body: controlSchema,
      },
    },
    ({ body }) => {
      obey(running(), body);
      return running().status();
    },
  );
};

function obey(replay: Replay, control: ReplayControl): void {
  const { action, speed } = control;
  if (action === 'speed' && speed === undefined) throw new HttpError(400, 'The body lacks speed.');
  if (action === 'jump') replay.seek(targetOf(replay, control));
  if (action === 'step') replay.step();
  if (action === 'play' || action === 'pause') replay.controls.set({ paused: action === 'pause' });
  if (speed !== undefined) replay.controls.set({ speed });
}

/** A date that is no trading day stands for the last one before it. */
function targetOf(replay: Replay, { date, event }: ReplayControl): number {
  const { dataset, universe } = replay.study;
  const { from, to } = replay.status();
  const crisis = universe.crises.find(({ name }) => name === event);
  // A crisis that had begun by the first day is joined there.
  const target = crisis ? (crisis.from < from && crisis.to >= from ? from : crisis.from) : date;
  if (target === undefined) {
    const names = universe.crises.map(({ name }) => shown(name)).join(', ') || 'there is none';
    throw new HttpError(400, `A jump needs a date, or one of the events: ${names}.`);
  }
  if (target < from || target > to) {
    throw new HttpError(400, `${target} is outside this replay, which runs from ${from} to ${to}.`);
  }
  return dataset.dates.findLastIndex((day) => day <= target);
}
