import { parentPort, workerData } from 'node:worker_threads';
import { Failure, messageOf } from '../../platform/errors.ts';
import type { Answer, Call } from './engine-thread.ts';
import { Fold } from './fold.ts';

type Callable = Record<keyof Fold, (...parameters: unknown[]) => unknown>;

const fold = new Fold(workerData as string);

parentPort?.on('message', ({ method, parameters }: Call) => {
  let answer: Answer;
  try {
    answer = { result: (fold as Callable)[method](...parameters) };
  } catch (error) {
    if (error instanceof Failure) answer = { failure: error.message };
    else answer = { error: error instanceof Error ? error : new Error(messageOf(error)) };
  }
  parentPort?.postMessage(answer);
});
