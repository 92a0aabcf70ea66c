import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { once } from 'node:events';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { readAccess } from '../../../../../../services/roles/gateway/access/access.ts';
import { Sessions } from '../../../../../../services/roles/gateway/access/sessions.ts';
import { readTokens } from '../../../../../../services/roles/gateway/access/tokens.ts';
import { SCOPES } from '../../../../../../streams/messages/rest/session.ts';
import { fileWith } from '../../../../../support/data-files.ts';
import { startGateway } from '../../../../../support/gateway.ts';

const secretOf = (scope) => `${scope}-0123456789abcdef`;
const bearer = (scope) => ({ authorization: `Bearer ${secretOf(scope)}` });
const env = { TAILWATCH_TOKENS: SCOPES.map((s) => `${s}er:${s}:${secretOf(s)}`).join() };

/** Written apart from the routes. Any other GET needs `read`, and any other method `operate`. */
const EXCEPTIONS = {
  'GET /*': 'public',
  'GET /healthz': 'public',
  'GET /api/v1/session': 'public',
  'POST /api/v1/session': 'public',
  'DELETE /api/v1/session': 'public',
  'GET /api/v1/universe': ['read', 'ingest'],
  'POST /api/v1/ticks': ['ingest'],
  'POST /api/v1/what-if': ['read'],
};

async function startWithRun(options) {
  const gateway = await startGateway(options);
  await gateway.showRun();
  return gateway;
}

describe('scopes', () => {
  it('refuses every registered route with no token, a wrong token and each wrong scope', async () => {
    const routes = [];
    const collect = ({ fastify }) =>
      fastify.addHook('onRoute', ({ method, url }) => {
        routes.push(...[method].flat().map((each) => [each, url]));
      });
    subscribe('fastify.initialization', collect);
    const { api, logged } = await startWithRun({ env, host: '0.0.0.0' });
    unsubscribe('fastify.initialization', collect);
    expect(routes.length).toBeGreaterThan(25);
    for (const [method, path] of routes) {
      const verb = method === 'HEAD' ? 'GET' : method;
      const allowed = EXCEPTIONS[`${verb} ${path}`] ?? [verb === 'GET' ? 'read' : 'operate'];
      const url = path.replace(/:\w+|\*/g, 'x');
      for (const scope of [undefined, 'forged', ...SCOPES]) {
        const { statusCode } = await api.inject({ method, url, headers: scope && bearer(scope) });
        const isOpen = allowed === 'public' || allowed.includes(scope);
        const due = isOpen ? 'let in' : SCOPES.includes(scope) ? 403 : 401;
        const outcome = [401, 403].includes(statusCode) ? statusCode : 'let in';
        expect(outcome, `${method} ${path} with ${scope}`).toBe(due);
      }
    }
    expect(JSON.stringify(logged)).not.toContain('0123456789abcdef');
  });

  it('guards the handshake, and takes no token from a URL', async () => {
    const { connect } = await startWithRun({ env });
    await expect(connect()).rejects.toThrow('401');
    await expect(connect(`?token=${secretOf('read')}`)).rejects.toThrow('401');
    await expect(connect('', { headers: bearer('ingest') })).rejects.toThrow('403');
    await connect('', { headers: bearer('read') });
  });
});

describe('origins', () => {
  it.each([
    [{ host: 'localhost:8080' }, 200],
    [{ host: '[::1]:8080', origin: 'http://[::1]:8080' }, 200],
    [{ host: '127.0.0.1:8080', origin: 'http://localhost:8080' }, 200],
    [{ host: 'other.example:8080' }, 403],
    [{ host: '127.0.0.1.other.example' }, 403],
    [{ host: '127.0.0.1:8080', origin: 'https://other.example' }, 403],
    [{ host: '127.0.0.1:8080', origin: 'http://127.0.0.1:3000' }, 403],
    [{ host: '127.0.0.1:8080', origin: 'null' }, 403],
  ])('on loopback, answers %j with %i', async (headers, status) => {
    const { api } = await startGateway();
    const response = await api.inject({ url: '/healthz', headers });
    expect(response.statusCode).toBe(status);
    expect(response.headers['content-security-policy']).toContain("default-src 'none'");
  });

  it("refuses another site's WebSocket", async () => {
    const { connect, url } = await startWithRun();
    await expect(connect('', { origin: 'https://other.example' })).rejects.toThrow('403');
    await connect('', { origin: url });
  });

  it('honours the public address only behind tokens', async () => {
    const server = { publicUrl: 'https://risk.example/tailwatch/' };
    const headers = { host: 'risk.example', origin: 'https://risk.example' };
    const statusWith = async (options) =>
      (await (await startGateway(options)).api.inject({ url: '/healthz', headers })).statusCode;
    expect([await statusWith({ server, env }), await statusWith({ server })]).toEqual([200, 403]);
  });
});

describe('sessions', () => {
  it('trades a token for a cookie, until sign-out, which closes its sockets', async () => {
    const { api, connect } = await startWithRun({ env });
    const url = '/api/v1/session';
    const signIn = (token) => api.inject({ method: 'POST', url, payload: { token } });
    expect((await signIn('wrong')).statusCode).toBe(401);
    const cookie = (await signIn(secretOf('read'))).headers['set-cookie'];
    expect(cookie).toMatch(/HttpOnly; SameSite=Strict/);
    expect(cookie).not.toContain(secretOf('read'));
    const headers = { cookie: `theme=dark; ${cookie.split(';')[0]}` };
    const who = (await api.inject({ url, headers })).json();
    expect(who).toEqual({ tokensRequired: true, name: 'reader', scopes: ['read'] });
    const { socket } = await connect('', { headers });
    const closed = once(socket, 'close');
    await api.inject({ method: 'DELETE', url, headers });
    expect((await api.inject({ url: '/api/v1/readings', headers })).statusCode).toBe(401);
    expect((await closed)[0]).toBe(4401);
  });

  it('ends a session after twelve hours', () => {
    const tokens = readTokens({ TAILWATCH_TOKENS: `desk:read:${secretOf('a')}` });
    const sessions = new Sessions(tokens);
    const id = sessions.open(tokens[0], 0);
    expect(sessions.find(id, 12 * 3_600_000 - 1)?.name).toBe('desk');
    expect(sessions.find(id, 12 * 3_600_000)).toBeUndefined();
  });
});

describe('tokens', () => {
  it.each(['0.0.0.0', '::', '', '192.0.2.1', 'risk.example'])('are needed on "%s"', (host) => {
    expect(() => readAccess({}, host, {})).toThrow('TAILWATCH_TOKENS');
  });

  it('come from the variable and from a file', () => {
    const file = fileWith(`# The desk\r\ndesk:operate+read:${secretOf('a')} # since May\r\n`);
    const tokens = readTokens({ ...env, TAILWATCH_TOKENS_FILE: file });
    expect(tokens.at(-1)).toMatchObject({ name: 'desk', scopes: ['read', 'operate'] });
    expect(tokens).toHaveLength(4);
  });

  it.each([
    ['hunter2hunter2hunter2', 'write it as name:scope'],
    ['desk:hunter2hunter2hunter2:read', 'a scope is unknown'],
    ['desk:read:hunter2', 'under 16 characters'],
    ['a:read:hunter2hunter2hunter2 b:ingest:hunter2hunter2hunter2', 'token 2: another token'],
  ])('refuses %s without quoting it', (text, cause) => {
    expect(() => readTokens({ TAILWATCH_TOKENS: text })).toThrow(cause);
    expect(() => readTokens({ TAILWATCH_TOKENS: text })).not.toThrow('hunter2');
  });
});

describe('limits', () => {
  it("allows five seconds' worth at once, and more after Retry-After", async () => {
    const { api } = await startWithRun({ server: { limits: { requestsPerSecond: 2 } } });
    const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.now());
    onTestFinished(() => clock.mockRestore());
    const burstAfter = async (ms) => {
      clock.mockReturnValue(Date.now() + ms);
      const answers = await Promise.all(Array.from({ length: 20 }, () => api.inject('/healthz')));
      const served = answers.filter(({ statusCode }) => statusCode === 200);
      return [served.length, answers.at(-1).headers['retry-after']];
    };
    expect(await burstAfter(0)).toEqual([10, '5']);
    expect(await burstAfter(3_000)).toEqual([0, '2']);
    expect(await burstAfter(2_000)).toEqual([10, '5']);
  });

  it('slows one caller down, and not the others', async () => {
    const { api } = await startWithRun({ env, server: { limits: { requestsPerSecond: 1 } } });
    const ask = (headers) => api.inject({ url: '/api/v1/universe', headers });
    const refused = (await Promise.all(Array.from({ length: 20 }, () => ask({})))).at(-1);
    expect(refused.statusCode).toBe(429);
    expect(refused.json().message).toBe('The limit is 1 requests a second. Send it again.');
    expect((await ask(bearer('read'))).statusCode).toBe(200);
  });

  it('refuses a socket or a body too many', async () => {
    const { api, connect } = await startWithRun({ server: { limits: { sockets: 1 } } });
    await connect();
    await expect(connect()).rejects.toThrow('503');
    const payload = 'x'.repeat(8 * 2 ** 20 + 1);
    const response = await api.inject({ method: 'POST', url: '/api/v1/ticks', payload });
    expect(response.statusCode).toBe(413);
  });
});
