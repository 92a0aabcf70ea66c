import { computed, signal } from '@preact/signals';
import type { MeasureName } from '../../../streams/measures/catalogue.ts';
import type { UniverseResponse } from '../../../streams/messages/rest/universe.ts';
import type { Firm } from '../../../streams/messages/universe.ts';

export const SYSTEM = 'system';
export const NOT_MEASURED = 'Not measured here: it is switched off, or its inputs are missing.';

export const universes = signal<{ id: string; name: string }[]>([]);
export const loadedUniverse = signal<UniverseResponse | undefined>(undefined);

/** The universe on screen. No view is drawn before it has loaded. */
export function universe(): UniverseResponse {
  if (!loadedUniverse.value) throw new Error('The universe has not loaded yet.');
  return loadedUniverse.value;
}

const firmsById = computed(() => new Map(universe().firms.map((firm) => [firm.id, firm])));

export function firmOf(id: string): Firm | undefined {
  return firmsById.value.get(id);
}

const groups = computed(() => {
  const of = (kind: 'sector' | 'region'): string[] => {
    const names = new Set(universe().firms.flatMap((firm) => firm[kind] ?? []));
    return [...names].sort().map((name) => `${kind}:${name}`);
  };
  return { sector: of('sector'), region: of('region') };
});

/** The sectors or the regions, as subjects. */
export function groupsBy(kind: 'sector' | 'region'): string[] {
  return groups.value[kind];
}

export function isMeasured(measure: MeasureName): boolean {
  return universe().measures.includes(measure);
}

/** A subject as people would call it. */
export function nameOf(subject: string): string {
  const firm = firmOf(subject);
  if (firm) return firm.name;
  if (subject === SYSTEM) return 'System';
  const group = /^(?:sector|region):(.+)$/.exec(subject)?.[1];
  return group ? groupName(group) : subject;
}

/** A sector or a region. The shortest, such as gse or uk, are initials. */
export function groupName(group: string): string {
  return /^[a-z]{2,3}$/.test(group) ? group.toUpperCase() : sentenceCase(group);
}

export function sentenceCase(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1).replaceAll('_', ' ');
}
