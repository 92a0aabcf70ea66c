import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { connect } from 'node:net';
import { pipeline } from 'node:stream';
import { onTestFinished } from 'vitest';

/**
 * A real HTTP proxy on loopback, for which every host is loopback too. `seen` has each request's
 * method and target. With `login`, as `user:password`, it answers 407 to anyone else.
 */
export async function startProxy({ login = '', tls = undefined, allowsConnect = true } = {}) {
  const [seen, sockets] = [[], new Set()];
  const admits = ({ method, url, headers }) => {
    seen.push(`${method} ${url}`);
    return !login || headers['proxy-authorization'] === `Basic ${btoa(login)}`;
  };
  const server = tls ? createSecureServer(tls) : createServer();
  server.on('connection', (socket) => sockets.add(socket));
  server.on('request', (incoming, response) => {
    if (!admits(incoming)) return response.writeHead(407).end();
    const { port, pathname, search } = new URL(incoming.url);
    const { method, headers } = incoming;
    delete headers['proxy-authorization'];
    const onward = request({ host: '127.0.0.1', port, path: pathname + search, method, headers });
    onward.on('error', () => response.writeHead(502).end());
    onward.on('response', (reply) =>
      reply.pipe(response.writeHead(reply.statusCode, reply.headers)),
    );
    incoming.pipe(onward);
  });
  server.on('connect', (incoming, socket) => {
    socket.on('error', () => {});
    if (!admits(incoming)) return socket.end('HTTP/1.1 407 Who\r\n\r\n');
    if (!allowsConnect) return socket.end('HTTP/1.1 403 Forbidden\r\n\r\n');
    const onward = connect(Number(incoming.url.split(':').at(-1)), '127.0.0.1');
    socket.write('HTTP/1.1 200 OK\r\n\r\n');
    pipeline(socket, onward, socket, () => {});
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const stop = () => {
    server.close();
    for (const socket of sockets) socket.destroy();
  };
  onTestFinished(stop);
  const origin = `${tls ? 'https' : 'http'}://127.0.0.1:${server.address().port}`;
  const as = (given) => origin.replace('//', `//${given}@`);
  return { origin, as, seen, stop };
}
