import { shown } from '../../../streams/schema/explain.ts';
import { type Environment, readSecret } from '../../platform/config/secrets.ts';
import { InputError } from '../../platform/errors.ts';
import { isWebAddress } from '../../platform/http.ts';
import type { ReceiverConfig } from './receiver-schema.ts';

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

function withSecrets(config: ReceiverConfig, environment: Environment): Receiver {
  const { name, type } = config;
  const prefix = `TAILWATCH_RECEIVER_${name.toUpperCase().replaceAll('-', '_')}`;
  const problem = (text: string): InputError => new InputError(`The receiver ${name} ${text}.`);
  const url = readSecret(`${prefix}_URL`, environment) ?? config.url;
  if (url === undefined || !isWebAddress(url)) {
    throw problem(`needs an http or https address, without a user. Give url, or ${prefix}_URL`);
  }
  const signingKey = keyOf(readSecret(`${prefix}_SECRET`, environment));
  if ((signingKey || type === 'webhook') && (signingKey?.length ?? 0) < LEAST_KEY_BYTES) {
    throw problem(`needs a secret to sign with. Set ${prefix}_SECRET to 16 or more characters`);
  }
  const bearerToken = readSecret(`${prefix}_TOKEN`, environment);
  if (bearerToken !== undefined && /[^ -~]/.test(bearerToken)) {
    throw problem(`cannot send ${prefix}_TOKEN in a header. Use printable ASCII`);
  }
  if (config.repeatSeconds !== undefined && (type === 'alertmanager' || type === 'heartbeat')) {
    const mend =
      type === 'heartbeat' ? 'Leave it out' : "Set repeat_interval in Alertmanager's route";
    throw problem(`takes no reminders, so repeatSeconds would do nothing. ${mend}`);
  }
  const heartbeatSeconds = type === 'heartbeat' ? DEFAULT_HEARTBEAT_SECONDS : undefined;
  return { ...DEFAULTS, heartbeatSeconds, ...config, url, signingKey, bearerToken };
}

/** Standard Webhooks writes a key as `whsec_` and its base64. Any other text is its own key. */
function keyOf(secret: string | undefined): Buffer | undefined {
  if (secret === undefined) return undefined;
  return secret.startsWith('whsec_') ? Buffer.from(secret.slice(6), 'base64') : Buffer.from(secret);
}
