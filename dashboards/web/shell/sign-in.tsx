import type { VNode } from 'preact';
import { needsToken, send } from '../api/client.ts';
import { submitting, useAction } from '../parts/use-action.ts';

export function SignIn(): VNode {
  const { run, isBusy, problem } = useAction();
  const signIn = submitting((field) =>
    run(async () => {
      await send('POST', 'session', { token: field('token') });
      needsToken.value = false;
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
        {problem && (
          <p class="problem" role="alert">
            {problem}
          </p>
        )}
        <button class="primary" disabled={isBusy}>
          Sign in
        </button>
      </form>
    </main>
  );
}
