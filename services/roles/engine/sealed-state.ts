import { createHash } from 'node:crypto';
import { Deserializer, Serializer } from 'node:v8';
import type { EngineState } from '../../../streams/engine.ts';

const DIGEST_BYTES = 32;

/**
 * The state as bytes, behind their checksum. The plain serializer keeps typed arrays that share
 * a buffer sharing it, as a structured clone does and `v8.serialize` does not.
 */
export function seal(state: EngineState): Uint8Array {
  const serializer = new Serializer();
  serializer.writeHeader();
  serializer.writeValue(state);
  const bytes = serializer.releaseBuffer();
  return Buffer.concat([digestOf(bytes), bytes]);
}

/** False also if a newer Node wrote it, in a form that this one cannot read. */
export function isIntact(sealed: Uint8Array): boolean {
  try {
    deserializerOf(sealed);
  } catch {
    return false;
  }
  return digestOf(sealed.subarray(DIGEST_BYTES)).equals(sealed.subarray(0, DIGEST_BYTES));
}

export function unseal(sealed: Uint8Array): unknown {
  return deserializerOf(sealed).readValue();
}

function deserializerOf(sealed: Uint8Array): Deserializer {
  const deserializer = new Deserializer(sealed.subarray(DIGEST_BYTES));
  deserializer.readHeader();
  return deserializer;
}

function digestOf(bytes: Uint8Array): Buffer {
  return createHash('sha256').update(bytes).digest();
}
