import { expect, it } from 'vitest';
import { warmUpProgress } from '../../../../../services/roles/gateway/warm-up-progress.ts';
import { workbench } from '../../../../support/gateway.ts';

it('follows the engine through the days before a run, and no further', async () => {
  const log = await workbench().store.open({ universe: 'test', run: 'live' });
  const events = [
    { seq: 1, type: 'close', date: '2024-01-02', warmUp: true },
    { seq: 2, type: 'facts', facts: [] },
    { seq: 3, type: 'close', date: '2024-01-03', warmUp: false, backfill: true },
    { seq: 4, type: 'close', date: '2024-01-04', warmUp: false },
  ];
  await log.commit({ append: { events } });
  async function after(seq) {
    await log.commit({ save: { engine: { seq } } });
    return warmUpProgress(log);
  }
  expect(await after(0)).toEqual({ date: '2024-01-02', share: 0 });
  expect(await after(1)).toEqual({ date: '2024-01-03', share: 0.25 });
  expect(await after(3)).toBeUndefined();
  expect(await after(4)).toBeUndefined();
});
