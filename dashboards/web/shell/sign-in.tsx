import type { VNode } from 'preact';
import type { SessionResponse } from '../../../streams/messages/rest/session.ts';
import { ApiError, send } from '../api/client.ts';
import { Problem } from '../parts/problem.tsx';
import { submitting, useAction } from '../parts/use-action.ts';

export function SignIn(): VNode {
  const { run, isBusy, problem } = useAction();
  const signIn = submitting((field) =>
    run(async () => {
      const { scopes } = await send<SessionResponse>('POST', 'session', { token: field('token') });
      if (!scopes.includes('read')) throw new ApiError(403, 'This token lacks the scope read.');
    }),
  );
  return (
    <main>
      <form class="panel sign-in" onSubmit={signIn}>
        <h1 class="brand">
          <img src="icon.svg" alt="" width={28} height={28} />
          Tailwatch
        </h1>
        <label class="field">
          Access token
          <input name="token" type="password" autocomplete="current-password" required autofocus />
        </label>
        <Problem text={problem} />
        <button class="primary" disabled={isBusy}>
          Sign in
        </button>
      </form>
    </main>
  );
}
