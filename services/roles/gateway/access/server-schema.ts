import { isIP } from 'node:net';
import Type from 'typebox';
import { SCOPES } from '../../../../streams/messages/rest/session.ts';
import { documented } from '../../../../streams/schema/documented.ts';
import { block } from '../../../../streams/schema/mappings.ts';
import { webAddressField } from '../../../platform/config/fields.ts';
import { isWebAddress } from '../../../platform/network/http.ts';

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
    groups: documented(
      Type.Record(Type.String(), Type.Array(Type.Enum(SCOPES), { minItems: 1 })),
      'The scopes of each group, by its exact name. A person has those of all their groups.',
    ),
    userHeader: documented(
      Type.Optional(headerName),
      "The header in which the proxy gives the person's name.",
      '`X-Forwarded-User`',
    ),
    groupsHeader: documented(
      Type.Optional(headerName),
      'The header in which the proxy gives their groups, with commas between.',
      '`X-Forwarded-Groups`',
    ),
    signOutUrl: documented(
      Type.Optional(pathOrAddress),
      'The path or address that "Sign out" leads to. Without it, there is no such button.',
    ),
  },
  { additionalProperties: false },
);

export const serverSchema = block({
  host: documented(
    Type.String(),
    'The address to listen on. Any but loopback needs tokens or sign-on.',
    '`127.0.0.1`',
  ),
  port: documented(
    Type.Integer({ minimum: 0, maximum: 65_535 }),
    'The port to listen on; 0 for any free one.',
    '`8080`',
  ),
  publicUrl: documented(
    webAddressField,
    'The address at which people reach the monitor. Links in notifications start with it.',
  ),
  trustProxy: documented(
    Type.Array(addressRange, { minItems: 1 }),
    'The IP addresses or CIDR ranges of proxies whose `X-Forwarded-*` headers are believed.',
  ),
  signOn: documented(signOnSchema, "Takes people's names and groups from a sign-on proxy.", 'off'),
  tls: documented(
    Type.Object(
      {
        cert: documented(Type.String(), 'The path of the PEM certificate chain.'),
        key: documented(Type.String(), 'The path of its unencrypted PEM key.'),
      },
      { additionalProperties: false },
    ),
    'Serves HTTPS. The files are read at start-up.',
    'off',
  ),
  limits: documented(
    block({
      requestsPerSecond: documented(
        count,
        'The request rate allowed to each caller at each address.',
        '`1000`; on loopback `100000`',
      ),
      connections: documented(
        count,
        'The most connections at once, WebSockets included.',
        '`10000`',
      ),
      sockets: documented(count, 'The most WebSockets at once.', '`5000`'),
    }),
    'How much callers may ask of the server.',
  ),
});
