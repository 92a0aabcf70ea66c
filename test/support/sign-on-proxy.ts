import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { connect } from 'node:net';
import { onTestFinished } from 'vitest';

/** On loopback, yet not the address that a test's own requests come from. */
export const PROXY_ADDRESS = '127.0.0.2';

/**
 * A reverse proxy that signs people on. The cookie `person` picks one of `people`, each of whom is
 * `[name, groups]`. Anyone else gets 401, unless they bring a bearer token.
 */
export async function startSignOnProxy(upstream, people) {
  const { hostname: host, port } = new URL(upstream);
  const target = { host, port: Number(port), localAddress: PROXY_ADDRESS };
  function headersFor({ headers, socket }) {
    const passed = { ...headers, 'x-forwarded-for': socket.remoteAddress };
    delete passed['x-forwarded-user'];
    delete passed['x-forwarded-groups'];
    const person = people[/person=(\w+)/.exec(headers.cookie ?? '')?.[1]];
    if (!person) return headers.authorization && passed;
    const [user, groups] = person.map((text) => Buffer.from(text).toString('latin1'));
    return { ...passed, 'x-forwarded-user': user, 'x-forwarded-groups': groups };
  }
  const server = createServer((asked, answer) => {
    const headers = headersFor(asked);
    if (!headers) return answer.writeHead(401).end('{}');
    const onward = request({ ...target, method: asked.method, path: asked.url, headers }, (got) =>
      got.pipe(answer.writeHead(got.statusCode, got.headers)),
    );
    asked.pipe(onward.on('error', () => answer.destroy()));
  });
  const sockets = new Set();
  server.on('connection', (socket) => sockets.add(socket));
  server.on('upgrade', (asked, socket) => {
    const headers = headersFor(asked);
    if (!headers) return socket.end('HTTP/1.1 401 Unauthorized\r\n\r\n');
    const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}\r\n`);
    const onward = connect(target).on('error', () => socket.destroy());
    onward.write(`GET ${asked.url} HTTP/1.1\r\n${lines.join('')}\r\n`, 'latin1');
    socket.on('error', () => {}).on('close', () => onward.destroy());
    socket.pipe(onward).pipe(socket);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return { url: `http://127.0.0.1:${server.address().port}` };
}
