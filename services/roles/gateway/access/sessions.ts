import { createHmac, randomBytes, timingSafeEqual } from 'node:crypto';
import type { Caller } from './caller.ts';
import { expiryOf, SignOuts } from './sign-outs.ts';
import type { Token } from './tokens.ts';

export const SESSION_SECONDS = 12 * 3600;

/** A session's id, which is its expiry and a random part, and then the id's signature. */
const COOKIE = /^(\d{1,15}\.[\w-]{16})\.([\w-]{43})$/;

/**
 * The page's sessions. Each is a cookie signed with its token's key, so any gateway that has the
 * token accepts it, and none does once the token is gone. Only sign-outs need remembering.
 */
export class Sessions {
  readonly signOuts = new SignOuts();

  constructor(private readonly tokens: readonly Token[]) {}

  /** Returns the cookie's value. */
  open(token: Token, now = Date.now()): string {
    const id = `${now + SESSION_SECONDS * 1000}.${randomBytes(12).toString('base64url')}`;
    return `${id}.${signatureOf(id, token)}`;
  }

  find(cookie: string, now = Date.now()): Caller | undefined {
    const session = this.verify(cookie);
    if (!session) return undefined;
    const { id, token } = session;
    const hasEnded = (at = Date.now()): boolean =>
      expiryOf(id) <= at || this.signOuts.covers(token.name, id);
    if (hasEnded(now)) return undefined;
    return { via: 'session', name: token.name, scopes: token.scopes, hasEnded };
  }

  /** Returns whether there was a session to end. */
  close(cookie: string): boolean {
    const session = this.find(cookie) && this.verify(cookie);
    if (session) this.signOuts.add({ [session.token.name]: [session.id] });
    return session !== undefined;
  }

  private verify(cookie: string): { id: string; token: Token } | undefined {
    const parts = COOKIE.exec(cookie);
    if (!parts) return undefined;
    const [id, offered] = [parts[1], Buffer.from(parts[2])];
    const token = this.tokens.find((each) =>
      timingSafeEqual(Buffer.from(signatureOf(id, each)), offered),
    );
    return token && { id, token };
  }
}

/** It covers the name, under which sign-outs are kept, so renaming a token revives no session. */
function signatureOf(id: string, { name, sessionKey }: Token): string {
  return createHmac('sha256', sessionKey).update(`${name}:${id}`).digest('base64url');
}
