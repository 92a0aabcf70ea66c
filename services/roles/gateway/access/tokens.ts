import { createHash, createHmac, timingSafeEqual } from 'node:crypto';
import { type Scope, SCOPES } from '../../../../streams/messages/rest/session.ts';
import { type Environment, readSecretFile } from '../../../platform/config/secrets.ts';
import { InputError } from '../../../platform/errors.ts';

const VARIABLE = 'TAILWATCH_TOKENS';
const LEAST_SECRET_LENGTH = 16;

export interface Token {
  name: string;
  scopes: readonly Scope[];
  /** Of the secret, which is not kept. Digests have one length, so comparing leaks none. */
  digest: Buffer;
  /** Signs the page's sessions. It comes from the secret, and the digest does not give it. */
  sessionKey: Buffer;
}

/** The tokens of TAILWATCH_TOKENS and of TAILWATCH_TOKENS_FILE, each as `name:scope+scope:secret`. */
export function readTokens(environment: Environment): Token[] {
  const lines = (readSecretFile(VARIABLE, environment) ?? '').split('\n');
  const entries = [
    ...entriesIn(environment[VARIABLE] ?? '', (index) => `${VARIABLE}, token ${index + 1}`),
    ...lines.flatMap((line, index) =>
      entriesIn(line.replace(/(^|\s)#.*/, ''), () => `${VARIABLE}_FILE, line ${index + 1}`),
    ),
  ];
  if (environment[`${VARIABLE}_FILE`] && entries.length === 0) {
    throw new InputError(`${VARIABLE}_FILE holds no token. Add a line name:scope+scope:secret.`);
  }
  const tokens: Token[] = [];
  for (const { text, place } of entries) {
    const token = parseToken(text, place);
    if (tokens.some(({ digest }) => digest.equals(token.digest))) {
      throw new InputError(`${place}: another token has this secret. Give each its own.`);
    }
    tokens.push(token);
  }
  return tokens;
}

/** Takes the same time whichever token matches, and however much of a secret is right. */
export function tokenWith(secret: string, tokens: readonly Token[]): Token | undefined {
  const offered = digestOf(secret);
  return tokens.filter(({ digest }) => timingSafeEqual(digest, offered)).at(0);
}

function entriesIn(
  text: string,
  placeOf: (index: number) => string,
): { text: string; place: string }[] {
  return (text.match(/[^\s,]+/g) ?? []).map((each, at) => ({ text: each, place: placeOf(at) }));
}

/** No message quotes the text: any part of a mistyped token may be its secret. */
function parseToken(text: string, place: string): Token {
  const parts = /^([\w.@-]{1,64}):([^:]+):([!-~]+)$/.exec(text);
  if (!parts) {
    throw new InputError(`${place}: write it as name:scope+scope:secret, in printable ASCII.`);
  }
  const [, name, scopeList, secret] = parts;
  const asked = new Set(scopeList.split('+'));
  const scopes = SCOPES.filter((scope) => asked.has(scope));
  if (scopes.length < asked.size) {
    throw new InputError(`${place}: a scope is unknown. Use ${SCOPES.join(', ')}, joined by +.`);
  }
  if (secret.length < LEAST_SECRET_LENGTH) {
    throw new InputError(
      `${place}: the secret has under ${LEAST_SECRET_LENGTH} characters. ` +
        'Make one with `openssl rand -hex 24`.',
    );
  }
  // The secret is the message: as the key, a long one would be replaced by its digest.
  const sessionKey = createHmac('sha256', 'tailwatch session').update(secret).digest();
  return { name, scopes, digest: digestOf(secret), sessionKey };
}

function digestOf(secret: string): Buffer {
  return createHash('sha256').update(secret).digest();
}
