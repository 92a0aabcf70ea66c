import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { fetchDataset } from '../../../../../services/data/datasets/fetch.ts';
import { checksumOf } from '../../../../../services/data/datasets/published.ts';
import { scratchFolder } from '../../../../support/cli.ts';
import { datasetFrom } from '../../../../support/data-files.ts';

const BYTES = Buffer.from('the published file');
let cache;

beforeEach(() => {
  vi.stubEnv('TAILWATCH_DATASETS', (cache = scratchFolder()));
  return () => vi.unstubAllEnvs();
});

async function served(answer) {
  const server = createServer((_, response) => answer(response)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const url = `http://127.0.0.1:${server.address().port}/book.xlsx`;
  return { dataset: { id: 'sample', url, sha256: checksumOf(BYTES), bytes: BYTES.length } };
}

test('downloads once, and again only if the copy is damaged', async () => {
  let requests = 0;
  const { dataset } = await served((response) => response.end(BYTES, () => requests++));
  const { path } = await fetchDataset(dataset);
  expect(await fetchDataset(dataset)).toEqual({ path, wasCached: true });
  writeFileSync(path, 'damaged');
  await fetchDataset(dataset);
  expect([readFileSync(path), requests, readdirSync(cache)]).toEqual([BYTES, 2, ['sample.xlsx']]);
});

test.each([
  ['another file', (response) => response.end('something else'), /wrong checksum/],
  ['a file with no end', (response) => response.write(Buffer.alloc(1_000)), /wrong checksum/],
  ['an error', (response) => response.writeHead(404).end(), /answered 404/],
])('keeps nothing of %s', async (_, answer, message) => {
  await expect(fetchDataset((await served(answer)).dataset)).rejects.toThrow(message);
  expect(readdirSync(cache)).toEqual([]);
});

test('says what to do when the connection fails', async () => {
  const { dataset } = await served((response) => response.destroy());
  await expect(fetchDataset(dataset)).rejects.toThrow(
    /cannot be reached.*offline.*--url.*sample\.xlsx/,
  );
});

test('a name that was not fetched says how to fetch it', async () => {
  await expect(datasetFrom('us-financials')).rejects.toThrow('tailwatch data fetch us-financials');
});
