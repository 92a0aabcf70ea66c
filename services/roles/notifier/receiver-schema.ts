import Type, { type Static } from 'typebox';
import { alertFilterSchema } from '../../../streams/messages/alert-filter.ts';
import { block } from '../../../streams/schema/mappings.ts';
import { shortNameField, webAddressField } from '../../platform/config/fields.ts';

const seconds = (minimum: number, maximum: number): Type.TNumber =>
  Type.Number({ minimum, maximum });

const receiverSchema = Type.Object(
  {
    name: shortNameField,
    type: Type.Enum(['webhook', 'slack', 'alertmanager', 'heartbeat']),
    ...block({
      url: webAddressField,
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

export type ReceiverConfig = Static<typeof receiverSchema>;
