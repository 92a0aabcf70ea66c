import { expect, test } from 'vitest';
import { proxyFor } from '../../../../../services/platform/network/proxy.ts';

const BOTH = { HTTP_PROXY: 'http://plain:1', HTTPS_PROXY: 'http://secure:2' };
const chosen = (url, environment, setting) => proxyFor(new URL(url), setting, environment)?.origin;

test.each([
  ['http://a.test', BOTH, 'http://plain:1'],
  ['ws://a.test', BOTH, 'http://plain:1'],
  ['https://a.test', BOTH, 'http://secure:2'],
  ['wss://a.test', BOTH, 'http://secure:2'],
  ['https://a.test', { ...BOTH, https_proxy: 'lower:3' }, 'http://lower:3'],
  ['https://a.test', { HTTP_PROXY: 'http://plain:1', HTTPS_PROXY: '' }, undefined],
  ['http://localhost:9093', BOTH, undefined],
  ['http://127.8.0.1', BOTH, undefined],
  ['https://[::1]', BOTH, undefined],
  ['http://127.0.0.1.a.test', BOTH, 'http://plain:1'],
])('reaches %s under %j through %s', (url, environment, proxy) => {
  expect(chosen(url, environment)).toBe(proxy);
});

test.each([
  ['*', 'https://a.test', true],
  ['b.test, A.test', 'https://x.a.test', true],
  ['.a.test', 'https://a.test', true],
  ['*.a.test', 'https://x.a.test', true],
  ['a.test', 'https://aa.test', false],
  ['a.test:443', 'https://a.test', true],
  ['a.test:443', 'https://a.test:8443', false],
  ['10.0.0.0/8', 'http://10.2.3.4', true],
  ['10.0.0.0/8,10.0.0.0/99,11.0.0.0/', 'http://11.2.3.4', false],
  ['fd00::/8', 'http://[fd00::1]', true],
  ['[fd00::1]:80', 'http://[fd00::1]', true],
])('no_proxy=%s exempts %s: %s', (list, url, isExempt) => {
  expect(chosen(url, { ...BOTH, no_proxy: list }) === undefined).toBe(isExempt);
});

test('the configuration outranks every variable, on loopback too', () => {
  expect(chosen('http://localhost', { ...BOTH, NO_PROXY: '*' }, 'http://own:4')).toBe(
    'http://own:4',
  );
  expect(chosen('https://a.test', BOTH, false)).toBeUndefined();
});

test('names a variable that cannot be used, but not what it holds', () => {
  expect(() => chosen('https://a.test', { HTTPS_PROXY: 'socks5://me:herring@proxy' })).toThrow(
    /^HTTPS_PROXY is no http or https proxy. Write it as http:\/\/host:port$/,
  );
});
