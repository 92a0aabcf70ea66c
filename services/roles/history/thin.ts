import type { ReadingBatch } from '../../../streams/messages/readings.ts';

/**
 * Stamps intraday batches with the end of their interval and merges those that then coincide.
 * Later readings replace earlier ones here as they do in the history, so what ends up stored does
 * not depend on how the batches were grouped.
 */
export function thin(batches: readonly ReadingBatch[], intervalMs: number): ReadingBatch[] {
  const groups: ReadingBatch[][] = [];
  for (const batch of batches) {
    const stamped = batch.phase === 'close' ? batch : atIntervalEnd(batch, intervalMs);
    const last = groups.at(-1);
    const coincides = last?.[0].time === stamped.time && last[0].phase === 'intraday';
    if (coincides && stamped.phase === 'intraday') last.push(stamped);
    else groups.push([stamped]);
  }
  return groups.map(merged);
}

function atIntervalEnd(batch: ReadingBatch, intervalMs: number): ReadingBatch {
  const end = Math.ceil(Date.parse(batch.time) / intervalMs) * intervalMs;
  return { ...batch, time: new Date(end).toISOString() };
}

function merged(batches: ReadingBatch[]): ReadingBatch {
  if (batches.length === 1) return batches[0];
  const readings = batches.flatMap((batch) => batch.readings);
  const newest = new Map(readings.map((each) => [`${each.measure} ${each.subject}`, each]));
  return { ...batches[batches.length - 1], readings: [...newest.values()] };
}
