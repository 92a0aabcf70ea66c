import { shown } from '../../../streams/schema/explain.ts';
import { type Environment, readSecret } from '../../platform/config/secrets.ts';
import { InputError } from '../../platform/errors.ts';
import { type Credentials, credentialsIn } from '../../platform/network/credentials.ts';
import { type Mailbox, mailboxOf } from './email/mailbox.ts';
import { isAddressOf, type ReceiverConfig } from './receiver-schema.ts';

const DEFAULTS = {
  only: {},
  groupWaitSeconds: 2,
  timeoutSeconds: 10,
  resendSeconds: 60,
  alertAfterSeconds: 120,
};
const DEFAULT_HEARTBEAT_SECONDS = 60;
const LEAST_KEY_BYTES = 16;

/** A receiver with its defaults and its secrets. Its `url` may be one, so it is never logged. */
export interface Receiver extends ReceiverConfig {
  url: string;
  only: NonNullable<ReceiverConfig['only']>;
  groupWaitSeconds: number;
  timeoutSeconds: number;
  resendSeconds: number;
  alertAfterSeconds: number;
  signingKey?: Buffer;
  bearerToken?: string;
  credentials?: Credentials;
  /** Only the type `email` has one. */
  mailbox?: Mailbox;
}

/** The receivers that have these names. `place` is where the names were given. */
export function readReceivers(
  configured: readonly ReceiverConfig[],
  names: readonly string[],
  environment: Environment,
  place = '--notify',
): Receiver[] {
  const known = configured.map(({ name }) => name);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    const mend = known.length > 0 ? `Use one of: ${known.join(', ')}` : 'List it in --config';
    throw new InputError(`${place}: there is no receiver ${shown(unknown)}. ${mend}.`);
  }
  return configured
    .filter(({ name }) => names.includes(name))
    .map((config) => withSecrets(config, environment));
}

export function variablePrefixOf({ name }: ReceiverConfig): string {
  return `TAILWATCH_RECEIVER_${name.toUpperCase().replaceAll('-', '_')}`;
}

function withSecrets(config: ReceiverConfig, environment: Environment): Receiver {
  const { name, type } = config;
  const prefix = variablePrefixOf(config);
  const problem = (text: string): InputError => new InputError(`The receiver ${name} ${text}.`);
  const given = readSecret(`${prefix}_URL`, environment) ?? config.url;
  const kind = type === 'email' ? 'smtp' : 'http';
  if (given === undefined || !isAddressOf(kind, given)) {
    throw problem(`needs an ${kind} or ${kind}s address. Give url, or ${prefix}_URL`);
  }
  const url = new URL(given);
  const inUrl = credentialsIn(url);
  [url.username, url.password] = ['', ''];
  const user = readSecret(`${prefix}_USER`, environment) ?? config.user ?? inUrl?.user;
  const password = readSecret(`${prefix}_PASSWORD`, environment) ?? inUrl?.password;
  if (user && !password) throw problem(`has a user but no password. Set ${prefix}_PASSWORD`);
  if (password && !user) throw problem(`has a password but no user. Give user, or ${prefix}_USER`);
  const credentials = user && password ? { user, password } : undefined;
  const signingKey = keyOf(readSecret(`${prefix}_SECRET`, environment));
  if ((signingKey || type === 'webhook') && (signingKey?.length ?? 0) < LEAST_KEY_BYTES) {
    throw problem(`needs a secret to sign with. Set ${prefix}_SECRET to 16 or more characters`);
  }
  const bearerToken = readSecret(`${prefix}_TOKEN`, environment);
  if (bearerToken !== undefined && /[^ -~]/.test(bearerToken)) {
    throw problem(`cannot send ${prefix}_TOKEN in a header. Use printable ASCII`);
  }
  if (bearerToken && credentials) {
    throw problem(`can send a password or a token, but not both. Unset ${prefix}_TOKEN`);
  }
  if (config.repeatSeconds !== undefined && (type === 'alertmanager' || type === 'heartbeat')) {
    const mend =
      type === 'heartbeat' ? 'Leave it out' : "Set repeat_interval in Alertmanager's route";
    throw problem(`takes no reminders, so repeatSeconds would do nothing. ${mend}`);
  }
  const heartbeatSeconds = type === 'heartbeat' ? DEFAULT_HEARTBEAT_SECONDS : undefined;
  const secrets = { url: url.href, signingKey, bearerToken, credentials };
  const mailbox = mailboxOf(config, url, credentials);
  return { ...DEFAULTS, heartbeatSeconds, ...config, ...secrets, mailbox };
}

/** Standard Webhooks writes a key as `whsec_` and its base64. Any other text is its own key. */
function keyOf(secret: string | undefined): Buffer | undefined {
  if (secret === undefined) return undefined;
  return secret.startsWith('whsec_') ? Buffer.from(secret.slice(6), 'base64') : Buffer.from(secret);
}
