import { addDays, type IsoDate } from '../../../streams/dates.ts';
import type { Log } from '../../log/log.ts';
import { newestAnchorBefore } from '../../roles/engine/checkpoints.ts';
import { type Manifest, newRunId } from './manifest.ts';

/** The manifest of a new run that takes over from the last anchor before `date`. */
export async function forkBefore(
  log: Log,
  universe: string,
  manifest: Manifest,
  date: IsoDate,
): Promise<Manifest> {
  const runs = [...manifest.earlier, { run: manifest.run, through: date }];
  let [alertSeq, forkedAt] = [0, ''];
  let anchor: { run: string; seq: number } | undefined;
  for (const { run, through } of runs) {
    const runLog = await log.open({ universe, run });
    alertSeq = (await runLog.newest('alerts'))?.seq ?? alertSeq;
    if (through === '') continue;
    const limit = through < date ? addDays(through, 1) : date;
    const { seq, closed = '' } = (await newestAnchorBefore(runLog, limit)) ?? { seq: 0 };
    if (closed > forkedAt) [anchor, forkedAt] = [{ run, seq }, closed];
  }
  const earlier = runs.map(({ run, through }) => ({
    run,
    through: through < forkedAt ? through : forkedAt,
  }));
  return { ...manifest, run: newRunId(), earlier, fork: { anchor, alertSeq } };
}
