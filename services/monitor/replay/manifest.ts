import { randomBytes } from 'node:crypto';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Fork } from '../../../streams/messages/events.ts';
import { FORMAT_VERSION } from '../../../streams/messages/fields.ts';
import { type EarlierRun, replayRun } from '../../../streams/messages/runs.ts';
import { Failure, InputError, messageOf } from '../../platform/errors.ts';

export const MANIFEST_FILE = 'replay.json';

/** What makes one replay another, by the words that the user knows each part by. */
export type ReplayIdentity = Record<string, string | number>;

/** What a data directory remembers of its replay. */
export interface Manifest {
  version: number;
  identity: ReplayIdentity;
  /** The current run, and where it took over if a jump back made it. */
  run: string;
  fork?: Fork;
  /** Oldest first. */
  earlier: EarlierRun[];
}

/** The directory's replay if it is this one, or a new one with a run that no other has. */
export function openManifest(directory: string, identity: ReplayIdentity, name?: string): Manifest {
  const manifest = readManifest(directory);
  if (!manifest) {
    return saveManifest(directory, {
      version: FORMAT_VERSION,
      identity,
      run: name === undefined ? newRunId() : replayRun(name),
      earlier: [],
    });
  }
  const differing = Object.keys(identity).find((key) => identity[key] !== manifest.identity[key]);
  if (differing === undefined) return manifest;
  throw new InputError(
    `${directory} holds a replay with another ${differing}: ${manifest.identity[differing]}, ` +
      `not ${identity[differing]}. Give the same to resume it, or pass another --data-dir.`,
  );
}

export function readManifest(directory: string): Manifest | undefined {
  const path = pathIn(directory);
  if (!existsSync(path)) return undefined;
  try {
    return JSON.parse(readFileSync(path, 'utf8')) as Manifest;
  } catch (error) {
    throw new Failure(
      `${path} cannot be read: ${messageOf(error)}. Restore a backup, as docs/backup.md says, or ` +
        'delete the file to play the replay from its start.',
    );
  }
}

export function saveManifest(directory: string, manifest: Manifest): Manifest {
  const path = pathIn(directory);
  writeFileSync(`${path}.new`, JSON.stringify(manifest, null, 2), { flush: true });
  renameSync(`${path}.new`, path);
  return manifest;
}

/** The part of a replay's identity that says where its log is. */
export function logIdentity(isOnKafka: boolean): ReplayIdentity {
  return { log: isOnKafka ? 'Kafka' : 'embedded' };
}

/** Sorts by when it was made. */
export function newRunId(): string {
  const stamp = new Date().toISOString().replace(/\D/g, '').slice(0, 14);
  return replayRun(`${stamp}-${randomBytes(3).toString('hex')}`);
}

function pathIn(directory: string): string {
  return join(directory, MANIFEST_FILE);
}
