import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

/**
 * A real HTTP server on loopback that keeps every request. `answer` gives each one's status, or a
 * status, headers and a body, or 'hang'.
 */
export async function startReceiver(answer = () => 200) {
  const requests = [];
  const server = createServer(async (incoming, response) => {
    const raw = await text(incoming).catch(() => undefined);
    if (raw === undefined) return;
    const { headers, url } = incoming;
    const request = { url, headers, raw, body: JSON.parse(raw), at: performance.now() };
    const [status, sent, said] = [answer(request, requests.length)].flat();
    requests.push({ ...request, status });
    if (status !== 'hang') response.writeHead(status, sent).end(said);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  const taken = () => requests.filter(({ status }) => status === 200);
  const alerts = () => taken().flatMap(({ body }) => body.alerts ?? []);
  return { url: `http://127.0.0.1:${server.address().port}`, requests, taken, alerts };
}
