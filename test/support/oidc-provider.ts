import { generateKeyPairSync, randomUUID, sign } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

const encoded = (value) => Buffer.from(JSON.stringify(value)).toString('base64url');

/**
 * The least of an OpenID Connect provider. `people` holds each person's claims, and its page has a
 * link for each in place of a password.
 */
export async function startOidcProvider(people) {
  const { publicKey, privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  const grants = new Map();
  function idToken(claims) {
    const exp = Math.floor(Date.now() / 1000) + 3600;
    const signed = `${encoded({ alg: 'RS256' })}.${encoded({ iss: url, exp, ...claims })}`;
    return `${signed}.${sign('sha256', Buffer.from(signed), privateKey).toString('base64url')}`;
  }
  function linkFor(person, query) {
    const code = randomUUID();
    grants.set(code, { aud: query.get('client_id'), sub: `id-${person}`, ...people[person] });
    const back = new URLSearchParams({ code, state: query.get('state') });
    return `<a href="${query.get('redirect_uri')}?${back}">${person}</a>`;
  }
  const documents = {
    '/.well-known/openid-configuration': () => ({
      issuer: url,
      authorization_endpoint: `${url}/authorize`,
      token_endpoint: `${url}/token`,
      jwks_uri: `${url}/keys`,
    }),
    '/keys': () => ({ keys: [publicKey.export({ format: 'jwk' })] }),
    '/token': (form) => ({
      token_type: 'Bearer',
      access_token: randomUUID(),
      expires_in: 3600,
      id_token: idToken(grants.get(form.get('code'))),
    }),
  };
  const server = createServer(async (asked, answer) => {
    const { pathname, searchParams } = new URL(asked.url, url);
    if (pathname === '/authorize') {
      const links = Object.keys(people).map((person) => linkFor(person, searchParams));
      return answer.writeHead(200, { 'content-type': 'text/html' }).end(links.join('\n'));
    }
    const document = documents[pathname]?.(new URLSearchParams(await text(asked)));
    answer.writeHead(document ? 200 : 404, { 'content-type': 'application/json' });
    answer.end(JSON.stringify(document));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  const url = `http://127.0.0.1:${server.address().port}`;
  return url;
}
