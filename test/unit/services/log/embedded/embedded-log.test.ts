import { beforeEach, describe } from 'vitest';
import { EmbeddedLog } from '../../../../../services/log/embedded/embedded-log.ts';
import { logContract } from '../../../../contracts/log.ts';
import { scratchFolder } from '../../../../support/cli.ts';

describe('the embedded log', () => {
  let folder;
  beforeEach(() => void (folder = scratchFolder()));
  logContract(() => new EmbeddedLog(folder));
});
