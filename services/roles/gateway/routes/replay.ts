import { controlSchema, replayResponse } from '../../../../streams/messages/rest/replay.ts';
import type { ControlledReplay, Routes } from '../api.ts';
import { HttpError } from '../http-error.ts';

export const replayRoutes: Routes = (api, backend) => {
  const running = (): ControlledReplay => {
    if (backend.replay) return backend.replay;
    throw new HttpError(404, 'This monitor is live, not a replay.');
  };

  api.get(
    '/api/v1/replay',
    { schema: { summary: 'How far the replay has got', response: { 200: replayResponse } } },
    () => running().status(),
  );

  api.post(
    '/api/v1/replay',
    {
      schema: {
        summary: 'Play, pause, set the speed, step a day or jump',
        response: { 200: replayResponse },
        description: 'A step or a jump is `seeking` until its day has closed, and then `paused`.',
        body: controlSchema,
      },
    },
    ({ body }) => {
      running().obey(body);
      return running().status();
    },
  );
};
