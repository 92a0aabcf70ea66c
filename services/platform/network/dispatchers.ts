import { Agent, buildConnector, type Dispatcher, Pool } from 'undici';
import { networkCause } from './http.ts';
import { isSecure } from './hosts.ts';
import { headersFor, type HttpProxy, refusal, unreachable } from './proxy.ts';
import { openTunnel, serverNameOf } from './tunnel.ts';

/**
 * The connections to one origin. undici's own ProxyAgent would not do: its errors do not tell a
 * proxy's failure from the server's.
 */
export function dispatcherTo(target: URL, proxy: HttpProxy | undefined): Dispatcher {
  if (!proxy) return new Agent();
  return isSecure(target) ? tunnelling(target, proxy) : forwarding(target, proxy);
}

function tunnelling(target: URL, proxy: HttpProxy): Dispatcher {
  return new Pool(target.origin, {
    connect: (_, done) =>
      void openTunnel(proxy, target).then(
        (socket) => done(null, socket),
        (error: unknown) => done(error as Error, null),
      ),
  });
}

/** Plain HTTP is handed to the proxy whole, as many refuse CONNECT to any port but 443. */
function forwarding(target: URL, proxy: HttpProxy): Dispatcher {
  const connect = buildConnector({});
  const servername = serverNameOf(new URL(proxy.origin));
  const pool = new Pool(proxy.origin, {
    // Without `host`, the proxy's certificate is not held to the target's name.
    connect: (options, done) =>
      connect({ ...options, host: undefined, servername }, (error, socket) => {
        if (error) done(unreachable(proxy, networkCause(error)), null);
        else done(null, socket);
      }),
  });
  return pool.compose((dispatch) => (options, handler) => {
    const onHeaders = handler.onHeaders?.bind(handler);
    // fetch would make a 407 into an error with no cause.
    handler.onHeaders = (status, ...rest) => {
      if (status === 407) throw refusal(proxy, status);
      return onHeaders?.(status, ...rest) ?? true;
    };
    const own = options.headers as Record<string, string>;
    const headers = { ...own, host: target.host, ...headersFor(proxy) };
    return dispatch({ ...options, path: target.origin + options.path, headers }, handler);
  });
}
