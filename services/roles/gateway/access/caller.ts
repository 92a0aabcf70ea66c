import type { Scope } from '../../../../streams/messages/rest/session.ts';

/** Whoever made a request. */
export interface Caller {
  /** How it proved who it is. Like `name`, absent on an open server and for a stranger. */
  via?: 'token' | 'session' | 'proxy';
  /** The token's, or through a proxy the person's. */
  name?: string;
  scopes: readonly Scope[];
  /** Whether its proof has run out since, which closes its sockets. A token's never does. */
  hasEnded?: () => boolean;
}

/** What the audit trail records as the token. A person uses none. */
export function tokenNameOf({ via, name }: Caller): string | undefined {
  return via === 'proxy' ? undefined : name;
}
