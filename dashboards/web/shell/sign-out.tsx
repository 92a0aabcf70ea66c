import type { VNode } from 'preact';
import { request } from '../api/client.ts';
import { useAction } from '../parts/use-action.ts';
import { reconnect, tokenName } from '../state/connection.ts';

export function SignOut(): VNode | null {
  const { run } = useAction();
  if (!tokenName.value) return null;
  const signOut = (): void => run(() => request('session', { method: 'DELETE' }).then(reconnect));
  return (
    <button title={`Signed in as ${tokenName.value}`} onClick={signOut}>
      Sign out
    </button>
  );
}
