import { beforeEach, describe } from 'vitest';
import { EmbeddedHistory } from '../../../../../services/roles/history/embedded-history.ts';
import { historyContract } from '../../../../contracts/history.ts';
import { scratchFolder } from '../../../../support/cli.ts';

describe('the embedded history', () => {
  let folder;
  beforeEach(() => void (folder = scratchFolder()));
  historyContract(() => new EmbeddedHistory(folder, 90));
});
