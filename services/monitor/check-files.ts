import { existsSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import type { Logger } from 'pino';
import { LOG_FILE } from '../log/embedded/embedded-log.ts';
import { Failure } from '../platform/errors.ts';
import { CommitCount } from '../platform/storage/commit-count.ts';
import { fileStateOf } from '../platform/storage/file-state.ts';
import { HISTORY_FILE } from '../roles/history/embedded-history.ts';

const MEND =
  'Nothing has been changed. Put the file back, or restore a backup into another --data-dir, ' +
  'as docs/backup.md says.';
/** Even a store that holds nothing has the key of its format. */
const KEYS_WHEN_NEW = 1;

/** Throws unless the directory's log is all that it was. Nothing could make it again. */
export function refuseLostLog(directory: string): void {
  const path = join(directory, LOG_FILE);
  const { commits, keys, damage } = fileStateOf(path);
  if (damage) throw new Failure(`${path} ${damage}. ${MEND}`);

  const count = new CommitCount(path);
  const isBehind = commits < count.noted;
  if (keys > KEYS_WHEN_NEW) {
    if (!isBehind) return;
    throw new Failure(
      `${path} is an older copy: it has ${commits} commits of ${count.noted}. ${MEND} ` +
        `To go on without what came after the copy, delete ${count.path}.`,
    );
  }
  // Earlier releases noted no count, but a history never comes before its log.
  if (!isBehind && fileStateOf(join(directory, HISTORY_FILE)).keys <= KEYS_WHEN_NEW) return;
  const loss = existsSync(path) ? 'empty' : 'missing';
  throw new Failure(`${path} is ${loss}, though a monitor has kept its log there. ${MEND}`);
}

/** The history role then finds the history empty, and makes its closes again. */
export function setDamagedHistoryAside(directory: string, logger: Logger): void {
  const path = join(directory, HISTORY_FILE);
  const { damage } = fileStateOf(path);
  if (!damage) return;
  const aside = `${path}.damaged-${Date.now()}`;
  renameSync(path, aside);
  logger.warn(`${path} ${damage}. It is kept as ${aside}, and a new one takes its place`);
}
