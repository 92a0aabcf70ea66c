import { createHmac } from 'node:crypto';
import { networkCause, retryAfterMs } from '../../../platform/network/http.ts';
import { basicAuthorization } from '../../../platform/network/credentials.ts';
import { HttpClient } from '../../../platform/network/http-client.ts';
import { ProxyError } from '../../../platform/network/proxy.ts';
import { startOfBody } from '../../../platform/network/server-words.ts';
import type { MessageContext } from '../formats/format.ts';
import { reasonIn } from '../reason.ts';
import { type Receiver, variablePrefixOf } from '../receivers.ts';
import type { Answer, Transport } from './transport.ts';

const REFUSED: Partial<Record<number, Answer['refused']>> = {
  400: 'content',
  413: 'size',
  422: 'content',
};

/** Posts each message as JSON. */
export class HttpTransport implements Transport {
  private readonly http: HttpClient;

  constructor(
    private readonly receiver: Receiver,
    private readonly url: URL,
  ) {
    this.http = new HttpClient(receiver.proxy, process.env);
  }

  async send(message: unknown, context: MessageContext, signal: AbortSignal): Promise<Answer> {
    const { http, url, receiver } = this;
    const body = JSON.stringify(message);
    const sent = headersOf(body, context);
    const secrets = [sent['webhook-signature'], ...http.secrets(url)].filter(Boolean);
    const shown = (said: string): string => reasonIn(said, receiver, secrets);
    try {
      const response = await http.fetch(url, { method: 'POST', headers: sent, body, signal });
      const { ok, status, headers } = response;
      const reason = ok && !context.test ? '' : shown(await startOfBody(response));
      void response.body?.cancel().catch(() => undefined);
      const wantsPassword = status === 401 && /^basic/i.test(headers.get('www-authenticate') ?? '');
      const mend = wantsPassword ? `. Check user, and ${variablePrefixOf(receiver)}_PASSWORD` : '';
      return {
        isTaken: ok,
        text: `it answered ${status}${reason && ` (${reason})`}${http.via(url)}${mend}`,
        refused: REFUSED[status],
        retryAfterMs: retryAfterMs(headers.get('retry-after')),
      };
    } catch (error) {
      if (error instanceof ProxyError) return { isTaken: false, text: error.message };
      return { isTaken: false, text: shown(networkCause(error)) + http.via(url) };
    }
  }
}

function headersOf(body: string, { id, now, receiver }: MessageContext): Record<string, string> {
  const { signingKey, bearerToken, credentials } = receiver;
  const timestamp = String(Math.floor(now / 1000));
  return {
    'content-type': 'application/json',
    'user-agent': 'Tailwatch',
    'idempotency-key': id,
    ...(credentials && { authorization: basicAuthorization(credentials) }),
    ...(bearerToken && { authorization: `Bearer ${bearerToken}` }),
    ...(signingKey && {
      'webhook-id': id,
      'webhook-timestamp': timestamp,
      'webhook-signature': signatureOf(signingKey, id, timestamp, body),
    }),
  };
}

/** As the Standard Webhooks specification has it. */
export function signatureOf(key: Buffer, id: string, timestamp: string, body: string): string {
  return `v1,${createHmac('sha256', key).update(`${id}.${timestamp}.${body}`).digest('base64')}`;
}
