import type { Receiver } from '../receivers.ts';
import { alertmanager } from './alertmanager.ts';
import { email } from './email.ts';
import type { Format } from './format.ts';
import { slack } from './slack.ts';
import { heartbeatOnly, webhook } from './webhook.ts';

export const FORMATS: Record<Receiver['type'], Format> = {
  webhook,
  slack,
  alertmanager,
  email,
  heartbeat: heartbeatOnly,
};
