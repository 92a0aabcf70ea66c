import type { Routes } from '../api.ts';
import { HttpError } from '../http-error.ts';

export const replayRoutes: Routes = (api, { replay }) => {
  api.get('/api/v1/replay', { schema: { summary: 'How far the replay has got' } }, () => {
    if (!replay) throw new HttpError(404, 'This monitor is live, not a replay.');
    return replay.status();
  });
};
