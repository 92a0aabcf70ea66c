import { InfluxDB, type IPoint } from 'influx';
import {
  Agent as HttpAgent,
  type IncomingHttpHeaders,
  type IncomingMessage,
  request as httpRequest,
} from 'node:http';
import { Agent as HttpsAgent, request as httpsRequest } from 'node:https';
import { text } from 'node:stream/consumers';
import { codeOf, messageOf } from '../../../platform/errors.ts';
import { basicAuthorization } from '../../../platform/network/credentials.ts';
import { isSecure, portOf } from '../../../platform/network/hosts.ts';
import { HistoryUnavailable } from '../history.ts';
import type { InfluxAddress } from './address.ts';

const TIMEOUT_MS = 20_000;
/** Formatting a request holds up the process's other roles, so none is large. */
const POINTS_PER_REQUEST = 1_000;

/** Without it the client shuns a host that has failed, and says only "No host available". */
const NO_BACKOFF = { getDelay: () => 0, next: () => NO_BACKOFF, reset: () => NO_BACKOFF };

export type Placeholders = Record<string, string | number>;

/** A result's row: its columns, its series' tags, and `measurement`. Times are in ms. */
export type Row = Record<string, string | number | boolean | null>;

export interface Reply {
  status: number;
  headers: IncomingHttpHeaders;
  text: string;
}

interface Answer {
  /** InfluxDB 2 answers a DELETE with none. */
  results?: {
    error?: string;
    series?: {
      name: string;
      tags?: Row;
      columns: string[];
      values?: Row[string][][];
      partial?: boolean;
    }[];
  }[];
}

/** The `influx` client, with a deadline on each request and one kind of error. It never retries. */
export class Connection {
  private readonly client: InfluxDB;
  private readonly agent: HttpAgent;
  private isClosed = false;

  constructor(readonly address: InfluxAddress) {
    const { url, database, username, password } = address;
    this.agent = new (isSecure(url) ? HttpsAgent : HttpAgent)({ keepAlive: true });
    this.client = new InfluxDB({
      protocol: isSecure(url) ? 'https' : 'http',
      host: url.hostname,
      port: portOf(url),
      path: url.pathname.replace(/\/$/, ''),
      options: { agent: this.agent },
      pool: { backoff: NO_BACKOFF, maxRetries: 0, requestTimeout: TIMEOUT_MS },
      database,
      username,
      password,
    });
  }

  /** Runs one statement. Whatever a user may have named goes in `placeholders`. */
  async query(statement: string, placeholders: Placeholders = {}): Promise<Row[]> {
    const options = { placeholders, precision: 'ms', method: 'POST' } as const;
    const answer = await this.request<Answer>(() => this.client.queryRaw(statement, options));
    const result = answer.results?.at(0);
    if (!result && !statement.startsWith('DELETE ')) throw this.unavailable('gave no result');
    const { error, series = [] } = result ?? {};
    if (error !== undefined) throw this.unavailable(`refused a statement: ${error}`);
    if (series.some(({ partial }) => partial)) {
      throw this.unavailable('cut an answer short. Set its max-row-limit to 0');
    }
    return series.flatMap(({ name, tags, columns, values = [] }) =>
      values.map((cells) => {
        const row: Row = { measurement: name, ...tags };
        columns.forEach((column, index) => (row[column] = cells[index]));
        return row;
      }),
    );
  }

  /** Without a precision, InfluxDB would take ms for ns and put every point in 1970. */
  async write(
    policy: string,
    points: readonly IPoint[],
    precision: 'ms' | 'n' = 'ms',
  ): Promise<void> {
    const options = { precision, retentionPolicy: policy };
    for (let start = 0; start < points.length; start += POINTS_PER_REQUEST) {
      const part = points.slice(start, start + POINTS_PER_REQUEST);
      await this.request(() => this.client.writePoints(part, options));
    }
  }

  /** The status of a write of no points, for which InfluxDB still checks the right to write. */
  async writeNothing(policy: string): Promise<number> {
    const query = new URLSearchParams({ db: this.address.database, rp: policy });
    return (await this.send('POST', `/write?${query.toString()}`)).status;
  }

  /** A request that the client has no call for. Any status is a reply. It signs in as the client does. */
  send(
    method: 'GET' | 'POST',
    path: string,
    { authorization, body }: { authorization?: string; body?: object } = {},
  ): Promise<Reply> {
    const { url, username, password } = this.address;
    const target = url.origin + url.pathname.replace(/\/$/, '') + path;
    const headers = {
      authorization: authorization ?? basicAuthorization({ user: username, password }),
      ...(body && { 'content-type': 'application/json' }),
    };
    const open = isSecure(url) ? httpsRequest : httpRequest;
    return this.request(async () => {
      const response = await new Promise<IncomingMessage>((resolve, reject) => {
        const request = open(
          target,
          { method, headers, agent: this.agent, timeout: TIMEOUT_MS },
          resolve,
        );
        request.on('timeout', () => request.destroy(new Error('Request timed out')));
        request.on('error', reject).end(body && JSON.stringify(body));
      });
      return {
        status: response.statusCode ?? 0,
        headers: response.headers,
        text: await text(response),
      };
    });
  }

  unavailable(cause: string): HistoryUnavailable {
    return new HistoryUnavailable(`InfluxDB at ${this.address.url.origin} ${cause}.`);
  }

  /** Breaks off the requests that are under way. */
  close(): void {
    this.isClosed = true;
    this.agent.destroy();
  }

  private async request<Result>(send: () => Promise<Result>): Promise<Result> {
    if (this.isClosed) throw this.unavailable('is no longer in use');
    let timer: NodeJS.Timeout | undefined;
    // The client's own timeout does not cover an answer that breaks off half-way.
    const deadline = new Promise<never>((_, reject) => {
      timer = setTimeout(reject, TIMEOUT_MS, new Error('Request timed out')).unref();
    });
    try {
      return await Promise.race([send(), deadline]);
    } catch (error) {
      throw this.unavailable(causeOf(error));
    } finally {
      clearTimeout(timer);
    }
  }
}

function causeOf(error: unknown): string {
  const status = (error as { res?: { statusCode?: number } }).res?.statusCode;
  if (status === undefined) return `does not answer (${codeOf(error) ?? messageOf(error)})`;
  const said = messageOf(error)
    .replace(/^.*?occurred: /, '')
    .trim()
    .slice(0, 300);
  const mend = [401, 403].includes(status)
    ? '. Set or correct TAILWATCH_INFLUX_USERNAME and TAILWATCH_INFLUX_PASSWORD, and check what that user may do'
    : '';
  return `answered ${status}: ${said}${mend}`;
}
