import kafkajs, { type OauthbearerProviderResponse } from 'kafkajs';
import { Failure, messageOf } from '../../../platform/errors.ts';
import { basicAuthorization } from '../../../platform/network/credentials.ts';
import { printable } from '../../../platform/terminal/names.ts';

export interface OAuthClient {
  tokenUrl: string;
  clientId: string;
  secret: string;
  scope?: string;
  /** Sent to the broker beside the token, as Confluent Cloud's `logicalCluster`. */
  extensions?: Record<string, string>;
}

interface Token {
  value: string;
  renewAt: number;
}

const TIMEOUT_MS = 8_000;
/** Of a token's life, or of a minute if that is not told. */
const USED_SHARE = 0.8;

/** Tokens by OAuth's client credentials. All connections share one until it is nearly spent. */
export function tokenProvider(client: OAuthClient): () => Promise<OauthbearerProviderResponse> {
  let token: Token | undefined;
  let asking: Promise<Token> | undefined;
  return async () => {
    if (!token || Date.now() >= token.renewAt)
      token = await (asking ??= newToken(client).finally(() => (asking = undefined)));
    return { value: token.value, extensions: client.extensions };
  };
}

async function newToken({ tokenUrl, clientId, secret, scope }: OAuthClient): Promise<Token> {
  const issuer = `the token endpoint at ${new URL(tokenUrl).host}`;
  // Such an error is waited out, as a broker's outage is.
  const outage = (cause: string): Error =>
    new kafkajs.KafkaJSConnectionError(`${issuer}: ${cause}`);
  const [user, password] = [clientId, secret].map(encodeURIComponent);
  const answer = await fetch(tokenUrl, {
    method: 'POST',
    headers: { authorization: basicAuthorization({ user, password }), accept: 'application/json' },
    body: new URLSearchParams({ grant_type: 'client_credentials', ...(scope && { scope }) }),
    redirect: 'manual',
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).catch((error: unknown) => Promise.reject(outage(messageOf((error as Error).cause ?? error))));
  const body = ((await answer.json().catch(() => null)) ?? {}) as Record<string, unknown>;
  if (answer.status >= 500 || answer.status === 429) throw outage(`status ${answer.status}`);
  if (!answer.ok || typeof body.access_token !== 'string') {
    const cause = typeof body.error === 'string' ? `, ${printable(body.error).slice(0, 100)}` : '';
    throw new Failure(
      `Kafka's login got no token from ${issuer} (status ${answer.status}${cause}). Check sasl's ` +
        "tokenUrl, clientId and scope, and the client's secret.",
    );
  }
  const lifeMs = 1000 * (Number(body.expires_in) || 60);
  return { value: body.access_token, renewAt: Date.now() + USED_SHARE * lifeMs };
}
