import { parentPort, workerData } from 'node:worker_threads';
import { closeFold, type SliceDay } from '../closes.ts';
import { rowsOf } from './rows.ts';
import type { Share } from './shared-work.ts';

const { universe, details } = workerData as Share;
const fold = closeFold(universe);

parentPort?.on('message', (day: SliceDay) => {
  parentPort?.postMessage(rowsOf(fold(day).step, details));
});
