import { statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { fileStateOf } from '../../../../../services/platform/storage/file-state.ts';
import { Store } from '../../../../../services/platform/storage/store.ts';
import { scratchFolder } from '../../../../support/cli.ts';

it('agrees with LMDB on commits and keys, and passes a sound file that ends before its last page', async () => {
  const path = join(scratchFolder(), 'a.mdb');
  const store = new Store(path);
  const { database } = store;
  let endedEarly = 0;
  for (let round = 0; round < 12; round++) {
    await store.change(() => {
      for (let n = 0; n < 300; n++) database.putSync([round, n], 'x'.repeat(n % 50 ? 40 : 9_000));
      for (let n = 0; n < 400; n++) database.putSync(['passing', n], 'x'.repeat(500 * (round + 1)));
      store.removeRange(['passing', 0], ['passing', 400]);
    });
    const { lastTxnId, entryCount, lastPageNumber, pageSize } = database.getStats();
    expect(fileStateOf(path)).toEqual({ commits: lastTxnId, keys: entryCount });
    if (statSync(path).size <= lastPageNumber * pageSize) endedEarly += 1;
  }
  await store.close();
  expect(endedEarly).toBeGreaterThan(0);
});

it('finds a file cut short wherever the cut is, before LMDB maps it', async () => {
  const path = join(scratchFolder(), 'a.mdb');
  const store = new Store(path);
  await store.change(() => {
    for (let n = 0; n < 500; n++) store.database.putSync([n], 'x'.repeat(100));
    store.database.putSync([500], 'x'.repeat(50_000));
  });
  await store.close();
  for (let size = statSync(path).size - 1; size > 0; size -= 1_999) {
    truncateSync(path, size);
    expect(() => new Store(path), `${size} bytes`).toThrow(/a\.mdb (is cut short|has no valid)/);
  }
});
