import type { Connection } from '../connection.ts';

/** None if there is no secret, or if a header could not carry it. */
export function tokenHeader({ address: { password } }: Connection): string | undefined {
  return /^[!-~]+$/.test(password) ? `Token ${password}` : undefined;
}

/** Calls InfluxDB 2's own API, which takes only a token: a GET, or with a body a POST. */
export async function callApi(
  connection: Connection,
  path: string,
  query: Record<string, string>,
  body?: object,
): Promise<string> {
  const mend =
    'Set TAILWATCH_INFLUX_TOKEN to an API token, as `influx auth create` makes. ' +
    'A 1.x password cannot read how long a bucket keeps its points';
  const authorization = tokenHeader(connection);
  if (!authorization) throw connection.unavailable(`is version 2, and needs a token. ${mend}`);
  const target = `/api/v2/${path}?${new URLSearchParams(query).toString()}`;
  const { status, text } = await connection.send(body ? 'POST' : 'GET', target, {
    authorization,
    body,
  });
  if (status === 401) throw connection.unavailable(`answered 401 to the token. ${mend}`);
  if (status >= 300) {
    throw connection.unavailable(
      `answered ${status} to /api/v2/${path}: ${text.trim().slice(0, 300)}`,
    );
  }
  return text;
}

/** The list that an answer holds under `key`. */
export async function readList<Item>(
  connection: Connection,
  path: string,
  key: string,
  query: Record<string, string>,
): Promise<Item[]> {
  const text = await callApi(connection, path, query);
  try {
    return (JSON.parse(text) as Partial<Record<string, Item[]>>)[key] ?? [];
  } catch {
    throw connection.unavailable(
      `answered /api/v2/${path} with no JSON. Let any proxy before it pass /api/v2 on`,
    );
  }
}
