import { withFinalSlash } from '../platform/network/http.ts';

const TIMEOUT_MS = 60_000;

export interface MonitorAnswer {
  status: number;
  headers: Headers;
  content: Buffer;
  /** Empty unless the content is a JSON object. */
  json: Record<string, unknown>;
}

export function apiUrl(
  address: string,
  path: string,
  query: Record<string, string | undefined>,
): URL {
  const url = new URL(`api/v1/${path}`, withFinalSlash(address));
  for (const [key, value] of Object.entries(query))
    if (value !== undefined) url.searchParams.set(key, value);
  return url;
}

/** With `lines`, it posts them. It throws only if no answer comes. */
export async function askMonitor(
  url: URL,
  token: string | undefined,
  lines?: string,
): Promise<MonitorAnswer> {
  const response = await fetch(url, {
    method: lines === undefined ? 'GET' : 'POST',
    body: lines,
    headers: {
      ...(lines && { 'content-type': 'application/x-ndjson' }),
      ...(token && { authorization: `Bearer ${token}` }),
    },
    redirect: 'manual',
    signal: AbortSignal.timeout(TIMEOUT_MS),
  });
  const content = Buffer.from(await response.arrayBuffer());
  return { status: response.status, headers: response.headers, content, json: parsed(content) };
}

function parsed(content: Buffer): Record<string, unknown> {
  try {
    return Object(JSON.parse(content.toString())) as Record<string, unknown>;
  } catch {
    return {};
  }
}
