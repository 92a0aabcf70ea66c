import { describe } from 'vitest';
import { logContract } from '../contracts/log.ts';
import { MemoryLog } from './memory-log.ts';

describe("the simulation's log", () => {
  const log = new MemoryLog();
  logContract(() => log);
});
