import type { Routes } from '../api.ts';
import { alertRoutes } from './alerts.ts';
import { feedRoutes } from './feed.ts';
import { handlingRoutes } from './handling.ts';
import { readingRoutes } from './readings.ts';
import { replayRoutes } from './replay.ts';
import { ruleRoutes } from './rules.ts';
import { sessionRoutes } from './session.ts';
import { silenceRoutes } from './silences.ts';
import { socketRoutes } from './socket.ts';
import { tickRoutes } from './ticks.ts';
import { universeRoutes } from './universe.ts';
import { whatIfRoutes } from './what-if.ts';

export const ROUTES: Routes[] = [
  universeRoutes,
  readingRoutes,
  alertRoutes,
  handlingRoutes,
  silenceRoutes,
  ruleRoutes,
  tickRoutes,
  feedRoutes,
  replayRoutes,
  whatIfRoutes,
  socketRoutes,
  sessionRoutes,
];
