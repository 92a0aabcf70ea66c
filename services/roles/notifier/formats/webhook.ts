import { FORMAT_VERSION } from '../../../../streams/messages/fields.ts';
import { type Format, linkTo, type MessageContext } from './format.ts';

function header({ id, universe, run, replay }: MessageContext): object {
  return { version: FORMAT_VERSION, id, universe, run, replay };
}

export const heartbeatOnly: Format = {
  heartbeat: (context) => ({
    type: 'heartbeat',
    ...header(context),
    time: new Date(context.now).toISOString(),
  }),
};

export const webhook: Format = {
  ...heartbeatOnly,
  alerts: (alerts, context) => ({
    type: 'alerts',
    ...header(context),
    alerts: alerts.map((alert) => ({ ...alert, link: linkTo(alert, context) })),
  }),
};
