import type { Environment } from '../config/secrets.ts';
import { Failure } from '../errors.ts';
import { basicAuthorization, type Credentials, credentialsIn } from './credentials.ts';
import { isListed, isSecure } from './hosts.ts';

const LOOPBACK = 'localhost 127.0.0.0/8 ::1 0.0.0.0 ::';

/** The configuration's `proxy`. Left out, the environment decides. */
export type ProxySetting = string | false | undefined;

export interface HttpProxy {
  /** It has no credentials, so it may be shown. */
  origin: string;
  /** The setting that named it. */
  place: string;
  credentials?: Credentials;
}

/** It was the proxy that failed. The message has no secret, nor the address that was asked for. */
export class ProxyError extends Failure {}

/** The proxy to reach this address through, if any. */
export function proxyFor(
  url: URL,
  setting: ProxySetting,
  environment: Environment,
): HttpProxy | undefined {
  if (setting === false) return undefined;
  if (setting !== undefined) return proxyAt(setting, "the configuration's proxy");
  const exempt = variableIn(environment, 'NO_PROXY')?.value ?? '';
  const given = variableIn(environment, isSecure(url) ? 'HTTPS_PROXY' : 'HTTP_PROXY');
  if (!given || isListed(url, `${LOOPBACK} ${exempt}`)) return undefined;
  return proxyAt(given.value.includes('://') ? given.value : `http://${given.value}`, given.name);
}

/** A path is refused, as it is what an unescaped slash makes of a password. */
export function isProxyAddress(text: string): boolean {
  if (!URL.canParse(text)) return false;
  const { protocol, pathname, search, hash } = new URL(text);
  return /^https?:$/.test(protocol) && pathname + search + hash === '/';
}

export function headersFor({ credentials }: HttpProxy): Record<string, string> {
  return credentials ? { 'proxy-authorization': basicAuthorization(credentials) } : {};
}

export function unreachable({ origin, place }: HttpProxy, cause: string): ProxyError {
  return new ProxyError(`the proxy ${origin} cannot be reached: ${cause}. Check ${place}`);
}

export function refusal({ origin, place }: HttpProxy, status: number): ProxyError {
  const mend =
    status === 407
      ? `Check the user and password in ${place}`
      : 'Check that it allows, and can reach, that host and port';
  return new ProxyError(`the proxy ${origin} answered ${status}. ${mend}`);
}

function proxyAt(address: string, place: string): HttpProxy {
  if (!isProxyAddress(address)) {
    throw new ProxyError(`${place} is no http or https proxy. Write it as http://host:port`);
  }
  const url = new URL(address);
  return { origin: url.origin, place, credentials: credentialsIn(url) };
}

/** Lower case comes first, as it does for curl. */
function variableIn(
  environment: Environment,
  upperCase: string,
): { name: string; value: string } | undefined {
  return [upperCase.toLowerCase(), upperCase]
    .map((name) => ({ name, value: environment[name]?.trim() ?? '' }))
    .find(({ value }) => value);
}
