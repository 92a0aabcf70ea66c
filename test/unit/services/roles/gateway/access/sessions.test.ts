import { expect, it, onTestFinished } from 'vitest';
import { readAccess } from '../../../../../../services/roles/gateway/access/access.ts';
import { Sessions } from '../../../../../../services/roles/gateway/access/sessions.ts';
import { readTokens } from '../../../../../../services/roles/gateway/access/tokens.ts';
import { ServedRuns } from '../../../../../../services/roles/gateway/served-runs.ts';
import { createServer } from '../../../../../../services/roles/gateway/server.ts';
import { startGateway, workbench } from '../../../../../support/gateway.ts';
import { eventually } from '../../../../../support/monitor.ts';

const SECRET = '0123456789abcdef';
const env = { TAILWATCH_TOKENS: `desk:read:${SECRET}` };
const [token] = readTokens(env);

it("follows its token's scopes, and ends with its secret or its name", () => {
  const cookie = new Sessions([token]).open(token);
  const scopesWith = (TAILWATCH_TOKENS) =>
    new Sessions(readTokens({ TAILWATCH_TOKENS })).find(cookie)?.scopes;
  expect(scopesWith(`desk:read:${SECRET}x desk:ingest:${SECRET}`)).toEqual(['ingest']);
  expect(scopesWith(`desk:read:${SECRET}x`)).toBeUndefined();
  expect(scopesWith(`other:read:${SECRET}`)).toBeUndefined();
});

it('takes no cookie that is altered, or signed with the digest', () => {
  const sessions = new Sessions([token]);
  const cookie = sessions.open(token);
  const ofDigest = sessions.open({ ...token, sessionKey: token.digest });
  for (const bad of [`9${cookie}`, `${cookie}A`, cookie.slice(0, -1), '', ofDigest]) {
    expect(sessions.find(bad)).toBeUndefined();
  }
});

it('remembers a bounded number of sign-outs, and revives none', () => {
  const [sessions, now] = [new Sessions([token]), Date.now()];
  const cookies = Array.from({ length: 1_010 }, (_, at) => sessions.open(token, now + at));
  for (const cookie of cookies.slice(0, -1)) sessions.close(cookie);
  expect(sessions.signOuts.save().desk).toHaveLength(1_000);
  expect(cookies.filter((cookie) => sessions.find(cookie))).toEqual([cookies.at(-1)]);
  expect(sessions.signOuts.save(now + 13 * 3_600_000)).toEqual({});
});

it('shares sessions between gateways, and sign-outs, though both save at once', async () => {
  const { api, showRun } = await startGateway({ env });
  const { view } = await showRun();
  const served = new ServedRuns();
  const access = readAccess({}, '127.0.0.1', env);
  const other = await createServer({ access, served }, workbench().logger);
  onTestFinished(() => other.close());
  served.show(view);
  const [gateways, url] = [[api, other], '/api/v1/session'];
  const sessions = [];
  for (const gateway of gateways) {
    const { headers } = await gateway.inject({ method: 'POST', url, payload: { token: SECRET } });
    sessions.push({ cookie: headers['set-cookie'].split(';')[0] });
  }
  const statuses = async () => {
    const asked = gateways.flatMap((gateway) =>
      sessions.map((headers) => gateway.inject({ url: '/api/v1/readings', headers })),
    );
    return (await Promise.all(asked)).map(({ statusCode }) => statusCode).join();
  };
  expect(await statuses()).toBe('200,200,200,200');
  await Promise.all(
    gateways.map((each, at) => each.inject({ method: 'DELETE', url, headers: sessions[at] })),
  );
  await eventually(async () => (await statuses()) === '401,401,401,401', 5_000);
  await eventually(async () => (await view.log.load('sign-outs')).desk.length === 2, 5_000);
});
