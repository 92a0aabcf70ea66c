import type { VNode } from 'preact';
import { Problem } from '../parts/problem.tsx';
import { session } from '../state/session.ts';
import { SignOut } from './sign-out.tsx';

/** For a person whom a proxy has signed on, and whom a token would not help. */
export function NoAccess({ name }: { name: string }): VNode {
  const problem = session.value?.scopes.includes('read')
    ? 'Your sign-on has ended. Reload the page to sign on again.'
    : `${name} is in no group that may read this monitor. Ask its administrator for access.`;
  return (
    <main>
      <div class="panel sign-in">
        <h1 class="brand">
          <img src="icon.svg" alt="" width={28} height={28} />
          Tailwatch
        </h1>
        <Problem text={problem} />
        <button class="primary" onClick={() => location.reload()}>
          Reload
        </button>
        <SignOut />
      </div>
    </main>
  );
}
