import { expect, it, onTestFinished, vi } from 'vitest';
import { personOf, readSignOn } from '../../../../../../services/roles/gateway/access/sign-on.ts';
import { startGateway } from '../../../../../support/gateway.ts';

const signOn = { groups: { risk: ['operate'], audit: ['read'] } };
const server = { trustProxy: ['10.1.0.0/16', 'fd00::1'], signOn };
const USER = ['X-Forwarded-User', 'ann'];
const personFrom = (remoteAddress, rawHeaders) =>
  personOf({ socket: { remoteAddress }, rawHeaders }, readSignOn(server));

it.each(['0.0.0.0/1', '128.0.0.0/7', '::/1', '2000::/3', '::/64', '::ffff:128.0.0.0/97'])(
  'refuses to trust %s',
  (range) => {
    expect(() => readSignOn({ signOn, trustProxy: [range] })).toThrow(`${range} is too wide`);
  },
);

it.each([
  [{}, 'is empty'],
  [{ 'cn=risk,dc=bank': ['read'] }, 'can never match'],
])('refuses the groups %j', (groups, cause) => {
  expect(() => readSignOn({ ...server, signOn: { groups } })).toThrow(cause);
});

it.each([
  ['10.1.2.3', 'ann'],
  ['::ffff:10.1.2.3', 'ann'],
  ['fd00::1', 'ann'],
  ['10.2.0.1', undefined],
  ['fd00::2', undefined],
  [undefined, undefined],
])('from the peer %s, takes the name %s', (peer, name) => {
  expect(personFrom(peer, USER)?.name).toBe(name);
});

it("joins the scopes of a person's groups, which match exactly", () => {
  const scopesIn = (...lists) =>
    personFrom('10.1.2.3', [...USER, ...lists.flatMap((list) => ['x-forwarded-groups', list])])
      .scopes;
  expect(scopesIn('staff, risk', 'audit')).toEqual(['read', 'operate']);
  expect(scopesIn('Risk,risky,constructor,__proto__')).toEqual([]);
});

it('refuses two names, or an overlong one', () => {
  expect(() => personFrom('10.1.2.3', [...USER, ...USER])).toThrow('more than once');
  expect(() => personFrom('10.1.2.3', [USER[0], 'a'.repeat(257)])).toThrow('at most 256');
});

it("ends a person's socket after twelve hours", () => {
  const clock = vi.spyOn(Date, 'now').mockReturnValue(0);
  onTestFinished(() => clock.mockRestore());
  const { hasEnded } = personFrom('10.1.2.3', USER);
  expect(hasEnded()).toBe(false);
  clock.mockReturnValue(12 * 3_600_000);
  expect(hasEnded()).toBe(true);
});

it('closes a server that has no tokens, and reads the headers that it is told to', async () => {
  const named = { ...signOn, userHeader: 'Remote-User', groupsHeader: 'Remote-Groups' };
  const { api } = await startGateway({ server: { ...server, signOn: named }, host: '0.0.0.0' });
  const who = async (headers) =>
    (await api.inject({ url: '/api/v1/session', remoteAddress: '10.1.2.3', headers })).json();
  const stranger = { tokensRequired: true, name: null, scopes: [] };
  expect(await who({ 'x-forwarded-user': 'ann', 'remote-groups': 'audit' })).toEqual(stranger);
  const headers = { 'remote-user': 'ann', 'remote-groups': 'audit', authorization: 'Bearer a.b.c' };
  expect(await who(headers)).toEqual({
    tokensRequired: true,
    name: 'ann',
    scopes: ['read'],
    signOn: { signOutUrl: null },
  });
});
