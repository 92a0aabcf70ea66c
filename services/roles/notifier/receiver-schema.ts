import Type, { type Static } from 'typebox';
import { alertFilterSchema } from '../../../streams/messages/alert-filter.ts';
import { period } from '../../../streams/messages/rest/report.ts';
import { documented } from '../../../streams/schema/documented.ts';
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
    name: documented(
      shortNameField,
      'Its name in flags and environment variables: small letters, digits and hyphens.',
    ),
    type: documented(
      Type.Enum(['webhook', 'slack', 'alertmanager', 'email', 'heartbeat']),
      'The kind of service. A `heartbeat` receiver gets heartbeats and nothing else.',
    ),
    ...block({
      url: documented(
        Type.String(),
        'Where to send: `http(s)://`, or `smtp(s)://` for e-mail. Needed unless the environment has it.',
      ),
      user: documented(
        Type.String({ minLength: 1 }),
        "The user for basic authentication, or for the mail server's login.",
      ),
      from: documented(emailAddress, "E-mail only, and required there: the sender's address."),
      to: documented(
        Type.Array(emailAddress, { minItems: 1, maxItems: 100 }),
        "E-mail only, and required there: the recipients' addresses.",
      ),
      tls: documented(
        Type.Union([
          Type.Boolean(),
          block({
            ca: documented(
              Type.String({ minLength: 1 }),
              "The path of a PEM file, if the mail server's certificate authority is your own.",
              "the system's",
            ),
          }),
        ]),
        'E-mail only: `false` sends without encryption, as to a local relay.',
        '`true`',
      ),
      report: documented(
        period,
        "E-mail only: sends the committee's report after each close that ends such a period.",
      ),
      alerts: documented(
        Type.Boolean(),
        'E-mail only: `false` sends the report and no alerts.',
        '`true`',
      ),
      universes: documented(
        Type.Array(Type.String(), { minItems: 1 }),
        'The ids of the universes that it hears about.',
        'all',
      ),
      only: documented(
        alertFilterSchema,
        'Sends only the alerts that match every list given here.',
        'all alerts',
      ),
      groupWaitSeconds: documented(
        seconds(0, 3_600),
        'How long to wait after an alert for more to send with it.',
        '`2`',
      ),
      timeoutSeconds: documented(
        seconds(0.1, 300),
        'How long each attempt to send may take.',
        '`10`',
      ),
      resendSeconds: documented(
        seconds(0.1, 3_600),
        'How soon a refused alert is offered again, and how often Alertmanager is told what is firing.',
        '`60`',
      ),
      repeatSeconds: documented(
        seconds(1, 604_800),
        'How often to remind it of an unacknowledged alert. Not for `alertmanager` or `heartbeat`.',
        'never',
      ),
      alertAfterSeconds: documented(
        seconds(0, 86_400),
        'How long it may fail before the monitor raises an alert about it.',
        '`120`',
      ),
      heartbeatSeconds: documented(
        seconds(0.1, 86_400),
        'How often to send it a heartbeat.',
        'never; `60` for `heartbeat`',
      ),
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
