import { Failure } from '../errors.ts';

/** The version of what is stored and is no message. docs/reference/storage.md describes each. */
export const STORAGE_FORMAT = 2;

export function checkFormat(place: string, format: number): void {
  if (format <= STORAGE_FORMAT) return;
  throw new Failure(`${place} has format ${format}, from a newer Tailwatch. Upgrade this one.`);
}
