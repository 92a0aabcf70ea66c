import Type, { type Static } from 'typebox';
import { alertFilterSchema } from '../../../streams/messages/alert-filter.ts';
import { period } from '../../../streams/messages/rest/report.ts';
import { block } from '../../../streams/schema/mappings.ts';
import { shortNameField } from '../../platform/config/fields.ts';
import type { ProxySetting } from '../../platform/network/proxy.ts';

const seconds = (minimum: number, maximum: number): Type.TNumber =>
  Type.Number({ minimum, maximum });

/** It may have a user and a password. */
export function isAddressOf(kind: 'http' | 'smtp', text: string): boolean {
  if (!URL.canParse(text)) return false;
  const { protocol, hostname } = new URL(text);
  return [`${kind}:`, `${kind}s:`].includes(protocol) && hostname !== '';
}

const emailAddress = Type.Refine(
  Type.String({ maxLength: 254 }),
  (text) => /^[\w.!#$%&'*+/=?^`{|}~-]+@[a-z\d.-]+$/i.test(text),
  () => 'must be one e-mail address with no name, such as risk@example.com',
);

const receiverSchema = Type.Object(
  {
    name: shortNameField,
    type: Type.Enum(['webhook', 'slack', 'alertmanager', 'email', 'heartbeat']),
    ...block({
      url: Type.String(),
      user: Type.String({ minLength: 1 }),
      from: emailAddress,
      to: Type.Array(emailAddress, { minItems: 1, maxItems: 100 }),
      tls: Type.Union([Type.Boolean(), block({ ca: Type.String({ minLength: 1 }) })]),
      report: period,
      alerts: Type.Boolean(),
      universes: Type.Array(Type.String(), { minItems: 1 }),
      only: alertFilterSchema,
      groupWaitSeconds: seconds(0, 3_600),
      timeoutSeconds: seconds(0.1, 300),
      resendSeconds: seconds(0.1, 3_600),
      repeatSeconds: seconds(1, 604_800),
      alertAfterSeconds: seconds(0, 86_400),
      heartbeatSeconds: seconds(0.1, 86_400),
    }).properties,
  },
  { additionalProperties: false },
);

export const receiversSchema = Type.Refine(
  Type.Array(receiverSchema, { maxItems: 100 }),
  (receivers) => new Set(receivers.map(({ name }) => name)).size === receivers.length,
  () => 'must give each receiver a name of its own',
);

/** `proxy` is the configuration's own, which `readConfig` hands to each. */
export type ReceiverConfig = Static<typeof receiverSchema> & { proxy?: ProxySetting };
