import type { Routes } from '../api.ts';
import { acknowledgementRoutes } from './acknowledgements.ts';
import { alertRoutes } from './alerts.ts';
import { auditRoutes } from './audit.ts';
import { feedRoutes } from './feed.ts';
import { readingRoutes } from './readings.ts';
import { receiverRoutes } from './receivers.ts';
import { replayRoutes } from './replay.ts';
import { reportRoutes } from './report.ts';
import { ruleRoutes } from './rules.ts';
import { silenceRoutes } from './silences.ts';
import { socketRoutes } from './socket.ts';
import { sourceRoutes } from './sources.ts';
import { tickRoutes } from './ticks.ts';
import { universeRoutes } from './universe.ts';
import { whatIfRoutes } from './what-if.ts';

export const ROUTES: Routes[] = [
  universeRoutes,
  readingRoutes,
  alertRoutes,
  acknowledgementRoutes,
  auditRoutes,
  reportRoutes,
  silenceRoutes,
  ruleRoutes,
  tickRoutes,
  feedRoutes,
  sourceRoutes,
  receiverRoutes,
  replayRoutes,
  whatIfRoutes,
  socketRoutes,
];
