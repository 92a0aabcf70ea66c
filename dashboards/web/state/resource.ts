import { type ReadonlySignal, signal, untracked } from '@preact/signals';
import { useMemo } from 'preact/hooks';
import { explainFailure } from '../api/client.ts';
import { epoch, type Trigger } from './triggers.ts';

export interface Resource<Data> {
  data?: Data;
  problem?: string;
}

/** A trigger to follow, or an interval in ms. */
type Pace = Trigger | number;

/**
 * Something that is fetched while a component shows it: at its pace, and after each new
 * connection. One request is under way at a time, and the last answer shows until the next.
 */
export function resource<Data>(
  load: () => Promise<Data>,
  ...paces: Pace[]
): ReadonlySignal<Resource<Data>> {
  let stops: (() => void)[] = [];
  let [isLoading, isDue] = [false, false];
  const loaded = signal<Resource<Data>>(
    {},
    {
      watched() {
        stops = [epoch.subscribe(ask), ...paces.map((pace) => repeat(ask, pace))];
      },
      unwatched() {
        for (const stop of stops) stop();
        isDue = false;
      },
    },
  );
  function ask(): void {
    isDue = true;
    if (!isLoading) void untracked(refresh);
  }
  async function refresh(): Promise<void> {
    isLoading = true;
    // Lets requests of the same instant count as one.
    await Promise.resolve();
    while (isDue) {
      isDue = false;
      loaded.value = await load().then(
        (data) => ({ data }),
        (error: unknown) => ({ data: loaded.peek().data, problem: explainFailure(error) }),
      );
    }
    isLoading = false;
  }
  return loaded;
}

/** A component's own resource. A new key asks at once, and the old answer shows meanwhile. */
export function useResource<Data>(
  load: () => Promise<Data>,
  key: string,
  ...paces: Pace[]
): Resource<Data> {
  const last = useMemo<{ data?: Data }>(() => ({}), []);
  const { data, problem } = useMemo(() => resource(load, ...paces), [key]).value;
  if (data !== undefined || problem) last.data = data;
  return { data: last.data, problem };
}

function repeat(task: () => void, pace: Pace): () => void {
  if (typeof pace !== 'number') return pace.count.subscribe(task);
  const timer = setInterval(task, pace);
  return () => clearInterval(timer);
}
