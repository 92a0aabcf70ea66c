import type { Logger } from 'pino';
import { type Environment, readSecret } from '../../../platform/config/secrets.ts';
import { InputError } from '../../../platform/errors.ts';
import { HttpClient } from '../../../platform/network/http-client.ts';
import type { ProxySetting } from '../../../platform/network/proxy.ts';
import type { SourceContext, Vendor } from '../source.ts';
import { Pace } from './pace.ts';
import { type Patience, VendorHttp } from './vendor-http.ts';

const USUAL_PATIENCE: Patience = { attempts: 4, timeoutMs: 30_000 };

/** What all the sources of a process are opened with. */
export interface Surroundings {
  environment: Environment;
  locate: (path: string) => string;
  logger: Logger;
  patience?: Patience;
}

/** A vendor counts all of a process's requests together, whichever universe they are for. */
const paces = new Map<string, Pace>();

export function variableOf(name: string, suffix: string): string {
  return `TAILWATCH_SOURCE_${name.toUpperCase().replaceAll('-', '_')}_${suffix}`;
}

/** `secrets` gains each one that the source reads. */
export function contextOf<
  Settings extends { name: string; url?: string; requestsPerMinute?: number; proxy?: ProxySetting },
>(
  vendor: Vendor,
  settings: Settings,
  { environment, locate, logger, patience = USUAL_PATIENCE }: Surroundings,
  secrets: string[] = [],
): SourceContext<Settings> {
  const { name, url = vendor.url ?? '', requestsPerMinute = vendor.requestsPerMinute } = settings;
  const account = JSON.stringify([vendor.title, url, requestsPerMinute]);
  const pace = paces.get(account) ?? new Pace(requestsPerMinute);
  paces.set(account, pace);
  const optionalSecret = (suffix: string): string | undefined => {
    const variable = variableOf(name, suffix);
    const value = readSecret(variable, environment) || undefined;
    if (value === undefined) return undefined;
    if (/[^ -~]/.test(value)) throw new InputError(`${variable} must be printable ASCII.`);
    secrets.push(value);
    return value;
  };
  const secret = (suffix: string): string => {
    const value = optionalSecret(suffix);
    if (value !== undefined) return value;
    throw new InputError(`The source ${name} needs ${variableOf(name, suffix)}. Set it.`);
  };
  const client = new HttpClient(settings.proxy, environment);
  if (URL.canParse(url)) secrets.push(...client.secrets(new URL(url)));
  const http = new VendorHttp(client, pace, patience);
  return { settings, url: url.replace(/\/+$/, ''), http, secret, optionalSecret, locate, logger };
}
