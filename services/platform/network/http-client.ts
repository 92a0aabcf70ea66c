import type { ClientRequestArgs } from 'node:http';
import type { Dispatcher } from 'undici';
import type { Environment } from '../config/secrets.ts';
import { secretsOf } from './credentials.ts';
import { type HttpProxy, ProxyError, proxyFor, type ProxySetting } from './proxy.ts';
import { openTunnel } from './tunnel.ts';

export interface HttpRequest {
  method?: string;
  headers?: Record<string, string>;
  body?: string;
  signal: AbortSignal;
}

/** The way out to receivers and vendors: direct, or through a proxy. */
export class HttpClient {
  private readonly dispatchers = new Map<string, Dispatcher>();

  constructor(
    private readonly setting: ProxySetting,
    private readonly environment: Environment,
  ) {}

  /** It follows no redirect. It throws a `ProxyError` if it is the proxy that failed. */
  async fetch(url: URL, request: HttpRequest): Promise<Response> {
    // Loaded late, as most commands call nobody and it would slow each start.
    const [{ fetch }, { dispatcherTo }] = await Promise.all([
      import('undici'),
      import('./dispatchers.ts'),
    ]);
    const dispatcher =
      this.dispatchers.get(url.origin) ??
      dispatcherTo(url, proxyFor(url, this.setting, this.environment));
    this.dispatchers.set(url.origin, dispatcher);
    try {
      const response = await fetch(url, { ...request, redirect: 'manual', dispatcher });
      return response as unknown as Response;
    } catch (error) {
      throw error instanceof Error && error.cause instanceof ProxyError ? error.cause : error;
    }
  }

  /** What a WebSocket needs among its options to go the same way. */
  socketOptions(url: URL): Pick<ClientRequestArgs, 'createConnection'> {
    const proxy = proxyFor(url, this.setting, this.environment);
    if (!proxy) return {};
    return {
      createConnection(_, done) {
        const fail = done as (error: Error) => void;
        openTunnel(proxy, url).then((socket) => done(null, socket), fail);
        return undefined;
      },
    };
  }

  /** To end a failure's text with: a silence or a 503 may be the proxy's as well as the server's. */
  via(url: URL): string {
    const proxy = this.usableProxy(url);
    return proxy ? `, through the proxy ${proxy.origin}` : '';
  }

  /** What to hide in an answer, as a proxy's error page may quote the request. */
  secrets(url: URL): string[] {
    return secretsOf(this.usableProxy(url)?.credentials);
  }

  private usableProxy(url: URL): HttpProxy | undefined {
    try {
      return proxyFor(url, this.setting, this.environment);
    } catch {
      // The request itself says what is wrong with the variable.
      return undefined;
    }
  }
}
