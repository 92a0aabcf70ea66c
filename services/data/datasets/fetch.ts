import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { Failure, messageOf } from '../../platform/errors.ts';
import { networkCause } from '../../platform/network/http.ts';
import { HttpClient } from '../../platform/network/http-client.ts';
import { ProxyError } from '../../platform/network/proxy.ts';
import { ProgressLine } from '../../platform/terminal/status.ts';
import { cachePathOf, checksumOf, type PublishedDataset } from './published.ts';

const TIMEOUT_MS = 300_000;
const MOST_REDIRECTS = 20;

/** Downloads a dataset into the cache, unless a sound copy is there. */
export async function fetchDataset(
  dataset: PublishedDataset,
  url = dataset.url,
): Promise<{ path: string; wasCached: boolean }> {
  const path = cachePathOf(dataset);
  const cached = await readFile(path).catch(() => undefined);
  if (cached && checksumOf(cached) === dataset.sha256) return { path, wasCached: true };

  const bytes = await download(dataset, new URL(url));
  const partial = `${path}.${process.pid}.partial`;
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(partial, bytes, { flush: true });
    await rename(partial, path);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => undefined);
    throw new Failure(
      `${path} cannot be written (${messageOf(error)}). Set TAILWATCH_DATASETS to another folder.`,
    );
  }
  return { path, wasCached: false };
}

async function download(dataset: PublishedDataset, url: URL): Promise<Buffer> {
  const shown = `${url.origin}${url.pathname}`;
  const mend = `Pass --url with a mirror, or download it elsewhere and save it as ${cachePathOf(dataset)}.`;
  const chunks: Uint8Array[] = [];
  const progress = new ProgressLine(dataset.bytes);
  const http = new HttpClient(undefined, process.env);
  try {
    const response = await followRedirects(http, url);
    if (!response.ok)
      throw new Failure(`${shown} answered ${response.status}${http.via(url)}. ${mend}`);
    let size = 0;
    for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
      chunks.push(chunk);
      if ((size += chunk.length) > dataset.bytes) break;
      progress.advance(`${(size / 1e6).toFixed(1)} MB`, chunk.length);
    }
  } catch (error) {
    if (error instanceof ProxyError) throw new Failure(`${shown}: ${error.message}. ${mend}`);
    if (error instanceof Failure) throw error;
    throw new Failure(
      `${shown} cannot be reached (${networkCause(error)}${http.via(url)}). Are you offline, or behind a proxy? ${mend}`,
    );
  } finally {
    progress.end();
  }
  const bytes = Buffer.concat(chunks);
  if (checksumOf(bytes) === dataset.sha256) return bytes;
  throw new Failure(`${shown} sent a file with the wrong checksum, which was not kept. ${mend}`);
}

/** Each address is asked for by itself, as one may need the proxy and the next not. */
async function followRedirects(http: HttpClient, first: URL): Promise<Response> {
  const signal = AbortSignal.timeout(TIMEOUT_MS);
  for (let url = first, redirects = 0; ; redirects++) {
    const response = await http.fetch(url, { signal });
    const location = response.headers.get('location');
    const isRedirect = response.status >= 300 && response.status < 400;
    if (!isRedirect || !location || redirects === MOST_REDIRECTS) return response;
    await response.body?.cancel();
    url = new URL(location, url);
  }
}
