import { CATALOGUE, type MeasureName } from '../../../../streams/measures/catalogue.ts';
import type { Settings } from '../../../../streams/measures/settings.ts';
import { SideFold } from '../../../../streams/measures/side-fold.ts';
import type { Step } from '../../../../streams/measures/step.ts';
import type { Reading } from '../../../../streams/messages/readings.ts';
import type { Universe } from '../../../../streams/messages/universe.ts';

/** Watches the fold, and keeps what a section needs as plain data. */
export interface Recorder<Kept> {
  kept: Kept;
  /** Sees every close. `day` counts from the first that is read, so is negative in the warm-up. */
  observe(step: Step, day: number): void;
}

/** Those of the measures that the universe has the inputs for. */
export function possibleIn({ inputs }: Universe, measures: readonly MeasureName[]): MeasureName[] {
  return measures.filter((name) => CATALOGUE[name].inputs.every((each) => inputs.includes(each)));
}

export function sideFoldOf(
  universe: Universe,
  measures: readonly MeasureName[],
  changes: Partial<Settings> = {},
): SideFold {
  const settings = { ...universe.settings, ...changes };
  return new SideFold({ ...universe, measures: possibleIn(universe, measures), settings });
}

/** NaN where there is no value. */
export function valueIn(readings: readonly Reading[], name: MeasureName, subject: string): number {
  return readings.find((each) => each.measure === name && each.subject === subject)?.value ?? NaN;
}
