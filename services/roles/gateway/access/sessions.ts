import { randomBytes } from 'node:crypto';
import type { Scope } from '../../../../streams/messages/rest/session.ts';
import type { Token } from './tokens.ts';

export const SESSION_SECONDS = 12 * 3600;
const MOST_SESSIONS_PER_TOKEN = 1_000;

/** Whoever made a request. */
export interface Caller {
  /** The token's. There is none on a server without tokens, or for a stranger. */
  name?: string;
  scopes: readonly Scope[];
  /** In ms since 1970. Signing out brings it forward, which ends the session's sockets too. */
  expiresAt: number;
}

/** Who has signed in to the page. They are kept in memory, so a restart signs everyone out. */
export class Sessions {
  private readonly callers = new Map<string, Caller>();

  /** Returns the session's id, which is random and says nothing of the token. */
  open({ name, scopes }: Token, now = Date.now()): string {
    const own = [...this.callers].filter(([, caller]) => caller.name === name);
    if (own.length >= MOST_SESSIONS_PER_TOKEN) this.close(own[0][0]);
    const id = randomBytes(32).toString('base64url');
    this.callers.set(id, { name, scopes, expiresAt: now + SESSION_SECONDS * 1000 });
    return id;
  }

  find(id: string, now = Date.now()): Caller | undefined {
    const caller = this.callers.get(id);
    return caller && caller.expiresAt > now ? caller : undefined;
  }

  close(id: string): void {
    const caller = this.callers.get(id);
    if (caller) caller.expiresAt = 0;
    this.callers.delete(id);
  }
}
