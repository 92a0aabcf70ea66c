import { afterEach, expect, test, vi } from 'vitest';
import { ProgressLine } from '../../../../../services/platform/terminal/status.ts';

afterEach(() => vi.restoreAllMocks());

test('progress shows only once work has taken a while, and a name cannot move the cursor', () => {
  const now = vi.spyOn(performance, 'now').mockReturnValue(0);
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  const progress = new ProgressLine(8);
  progress.advance('AIG');
  expect(write).not.toHaveBeenCalled();

  now.mockReturnValue(10_000);
  progress.advance('MET\x1b[2J', 3);
  progress.advance('PRU');
  expect(write.mock.calls).toEqual([[expect.stringContaining('50% done, at MET [2J')]]);
});
