import { FORMAT_VERSION } from '../../../../streams/messages/fields.ts';
import type { WebhookBody } from '../../../../streams/messages/webhook.ts';
import { type Format, linkTo, type MessageContext } from './format.ts';

function header({ id, universe, run, replay, test }: MessageContext): Omit<WebhookBody, 'type'> {
  return { version: FORMAT_VERSION, id, universe, run, replay, test };
}

export const heartbeatOnly: Format = {
  heartbeat: (context): WebhookBody => ({
    type: 'heartbeat',
    ...header(context),
    time: new Date(context.now).toISOString(),
  }),
};

export const webhook: Format = {
  ...heartbeatOnly,
  alerts: (alerts, context): WebhookBody => ({
    type: 'alerts',
    ...header(context),
    reminder: context.reminder,
    alerts: alerts.map((alert) => ({ ...alert, link: linkTo(alert, context) })),
  }),
};
