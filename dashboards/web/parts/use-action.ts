import { useState } from 'preact/hooks';
import { explainFailure } from '../api/client.ts';

export interface Action {
  run: (task: () => Promise<unknown>) => void;
  isBusy: boolean;
  /** Why the last run failed. */
  problem?: string;
}

/** Something that the user asks of the server. */
export function useAction(): Action {
  const [state, setState] = useState<Omit<Action, 'run'>>({ isBusy: false });
  const run: Action['run'] = (task) => {
    setState({ isBusy: true });
    task().then(
      () => setState({ isBusy: false }),
      (error: unknown) => setState({ isBusy: false, problem: explainFailure(error) }),
    );
  };
  return { ...state, run };
}

/** Handles a form's submission on the page, with a way to read its fields. */
export function submitting(
  handle: (field: (name: string) => string) => void,
): (event: SubmitEvent) => void {
  return (event) => {
    event.preventDefault();
    const fields = new FormData(event.currentTarget as HTMLFormElement, event.submitter);
    handle((name) => (fields.get(name) as string | null) ?? '');
  };
}
