import Type from 'typebox';
import { block, webAddressField } from '../../config/schema-parts.ts';

const count = Type.Integer({ minimum: 1, maximum: 1_000_000 });

export const serverSchema = block({
  host: Type.String(),
  port: Type.Integer({ minimum: 0, maximum: 65_535 }),
  publicUrl: webAddressField,
  trustProxy: Type.Array(Type.String(), { minItems: 1 }),
  tls: Type.Object({ cert: Type.String(), key: Type.String() }, { additionalProperties: false }),
  limits: block({ requestsPerSecond: count, connections: count, sockets: count }),
});
