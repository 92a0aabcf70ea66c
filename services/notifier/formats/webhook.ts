import { FORMAT_VERSION } from '../../../streams/messages/fields.ts';
import { type Format, linkTo, type Occasion } from './format.ts';

function header({ id, universe, run, replay }: Occasion): object {
  return { version: FORMAT_VERSION, id, universe, run, replay };
}

export const heartbeatOnly: Format = {
  heartbeat: (occasion) => ({
    type: 'heartbeat',
    ...header(occasion),
    time: new Date(occasion.now).toISOString(),
  }),
};

export const webhook: Format = {
  ...heartbeatOnly,
  alerts: (alerts, occasion) => ({
    type: 'alerts',
    ...header(occasion),
    alerts: alerts.map((alert) => ({ ...alert, link: linkTo(alert, occasion) })),
  }),
};
