import { isIP } from 'node:net';
import Type from 'typebox';
import { block } from '../../../../streams/schema/mappings.ts';
import { webAddressField } from '../../../platform/config/fields.ts';

const count = Type.Integer({ minimum: 1, maximum: 1_000_000 });

const addressRange = Type.Refine(
  Type.String(),
  (text) => {
    const [, address = '', bits = '1'] = /^([^/]+)(?:\/([1-9]\d*))?$/.exec(text) ?? [];
    const family = isIP(address);
    return family !== 0 && Number(bits) <= (family === 4 ? 32 : 128);
  },
  () => 'must be an IP address, or a range such as 10.0.0.0/8',
);

export const serverSchema = block({
  host: Type.String(),
  port: Type.Integer({ minimum: 0, maximum: 65_535 }),
  publicUrl: webAddressField,
  trustProxy: Type.Array(addressRange, { minItems: 1 }),
  tls: Type.Object({ cert: Type.String(), key: Type.String() }, { additionalProperties: false }),
  limits: block({ requestsPerSecond: count, connections: count, sockets: count }),
});
