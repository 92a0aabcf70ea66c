import { deserialize, serialize } from 'node:v8';
import type { Entry } from './entries.ts';
import type { Reader } from './reader.ts';

export function encodeValue(name: string, value: unknown): Entry {
  return { key: name, bytes: serialize(value) };
}

export async function loadValue(reader: Reader, name: string): Promise<unknown> {
  const entry = await reader.lastBefore(await reader.offsetAt('end'), name);
  return entry && deserialize(entry.bytes);
}

export async function* watchValue(
  reader: Reader,
  name: string,
  signal: AbortSignal,
): AsyncIterable<unknown> {
  const stable = await reader.offsetAt('stable');
  const saved = await reader.lastBefore(stable, name);
  if (saved) yield deserialize(saved.bytes);
  for await (const entries of reader.follow(stable, signal)) {
    const newest = entries.findLast(({ key }) => key === name);
    if (newest) yield deserialize(newest.bytes);
  }
}
