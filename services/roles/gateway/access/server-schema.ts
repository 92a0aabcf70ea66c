import { isIP } from 'node:net';
import Type from 'typebox';
import { SCOPES } from '../../../../streams/messages/rest/session.ts';
import { block } from '../../../../streams/schema/mappings.ts';
import { webAddressField } from '../../../platform/config/fields.ts';
import { isWebAddress } from '../../../platform/http.ts';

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

const headerName = Type.Refine(
  Type.String(),
  (text) => /^[\w-]+$/.test(text),
  () => "must be a header's name, such as X-Forwarded-Email",
);

const pathOrAddress = Type.Refine(
  Type.String(),
  (text) => text.startsWith('/') || isWebAddress(text),
  () => 'must be a path such as /oauth2/sign_out, or an http or https address',
);

const signOnSchema = Type.Object(
  {
    groups: Type.Record(Type.String(), Type.Array(Type.Enum(SCOPES), { minItems: 1 })),
    userHeader: Type.Optional(headerName),
    groupsHeader: Type.Optional(headerName),
    signOutUrl: Type.Optional(pathOrAddress),
  },
  { additionalProperties: false },
);

export const serverSchema = block({
  host: Type.String(),
  port: Type.Integer({ minimum: 0, maximum: 65_535 }),
  publicUrl: webAddressField,
  trustProxy: Type.Array(addressRange, { minItems: 1 }),
  signOn: signOnSchema,
  tls: Type.Object({ cert: Type.String(), key: Type.String() }, { additionalProperties: false }),
  limits: block({ requestsPerSecond: count, connections: count, sockets: count }),
});
