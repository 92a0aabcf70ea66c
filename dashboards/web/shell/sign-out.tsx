import type { VNode } from 'preact';
import { request } from '../api/client.ts';
import { useAction } from '../parts/use-action.ts';
import { reconnect } from '../state/connection.ts';
import { session } from '../state/session.ts';

export function SignOut(): VNode | null {
  const { run } = useAction();
  const { name, signOn } = session.value ?? {};
  if (!name) return null;
  const button = (signOut: () => void): VNode => (
    <button title={`Signed in as ${name}`} onClick={signOut}>
      Sign out
    </button>
  );
  if (!signOn) {
    return button(() => run(() => request('session', { method: 'DELETE' }).then(reconnect)));
  }
  // A person's session is the proxy's, so only the proxy can end it.
  const { signOutUrl } = signOn;
  return (
    <>
      <span class="person soft" title={name}>
        {name}
      </span>
      {signOutUrl !== null && button(() => location.assign(signOutUrl))}
    </>
  );
}
