import { signal } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import type { MeasureName } from '../../../streams/measures/catalogue.ts';
import type { ReadingFilter } from '../../../streams/messages/readings.ts';
import { isMeasured, SYSTEM, universe } from './universe.ts';

interface Need {
  measures: readonly MeasureName[];
  subjects?: readonly string[];
}

const needs = new Set<Need>();
let timer: number | undefined;

/** The readings that the components on screen need, and so all that the socket is asked for. */
export const subscription = signal<ReadingFilter>({ measures: [] });

/** Keeps these readings up to date while the component shows. No subjects means all. */
export function useLive(measures: readonly MeasureName[], subjects?: readonly string[]): void {
  useEffect(() => {
    const need = { measures, subjects };
    needs.add(need);
    resubscribe();
    return () => {
      needs.delete(need);
      resubscribe();
    };
  }, [JSON.stringify([measures, subjects])]);
}

/** A view's components come and go together, and should cost one subscription. */
function resubscribe(): void {
  clearTimeout(timer);
  timer = window.setTimeout(() => {
    const all = [...needs];
    const measures = [...new Set(all.flatMap((each) => each.measures))].sort();
    const subjects = all.every((each) => each.subjects)
      ? [...new Set(all.flatMap((each) => each.subjects ?? []))].sort()
      : undefined;
    subscription.value = { measures, subjects };
  });
}

/** Keeps batches coming, and so the clock running, whatever else is on screen. */
export function useLiveClock(): void {
  const moving = (['psd', 'equity_index'] as const).filter(isMeasured);
  const [measures, subjects] =
    moving.length > 0 ? [moving, [SYSTEM]] : [universe().measures.slice(0, 1)];
  useLive(measures, subjects);
}
