import { readNamedFile } from '../../../platform/config/secrets.ts';
import { InputError } from '../../../platform/errors.ts';
import type { Credentials } from '../../../platform/network/credentials.ts';
import { hostOf } from '../../../platform/network/hosts.ts';
import type { ReceiverConfig } from '../receiver-schema.ts';

const EMAIL_KEYS = ['from', 'to', 'tls', 'report', 'alerts'] as const;

/** Whom a receiver's mail goes to, and through which server. */
export interface Mailbox {
  host: string;
  port: number;
  tls: 'starttls' | 'implicit' | 'none';
  /** In PEM. Without it, Node's own authorities are trusted. */
  ca?: string;
  credentials?: Credentials;
  from: string;
  to: string[];
}

/** Nothing for a receiver of another type. */
export function mailboxOf(
  config: ReceiverConfig,
  url: URL,
  credentials: Credentials | undefined,
): Mailbox | undefined {
  const { name, type, from, to, tls = true } = config;
  const problem = (text: string): InputError => new InputError(`The receiver ${name} ${text}.`);
  if (type !== 'email') {
    const stray = EMAIL_KEYS.find((key) => config[key] !== undefined);
    if (stray) throw problem(`sends no e-mail, so "${stray}" would do nothing. Leave it out`);
    return undefined;
  }
  if (!from || !to) throw problem('needs a sender and recipients. Give from and to');
  const isImplicit = url.protocol === 'smtps:';
  if (!tls && isImplicit) throw problem('has smtps and tls: false. Use smtp, or leave tls out');
  if (!tls && credentials) throw problem('would send its password in the clear. Leave tls out');
  const caPath = typeof tls === 'object' ? tls.ca : undefined;
  const ca = caPath && readNamedFile(caPath, `The receiver ${name}, tls.ca`);
  if (ca !== undefined && !ca.includes('CERTIFICATE-----')) {
    throw problem(`finds no certificate in ${caPath}. Give tls.ca a PEM file`);
  }
  return {
    host: hostOf(url),
    port: Number(url.port || (isImplicit ? 465 : 587)),
    tls: isImplicit ? 'implicit' : tls ? 'starttls' : 'none',
    ca,
    credentials,
    from,
    to: [...new Set(to)],
  };
}
