import { text } from 'node:stream/consumers';
import { WebSocket } from 'ws';
import type { ServerMessage } from '../../../streams/messages/socket.ts';
import { pause } from '../../platform/concurrency/condition-variable.ts';
import { readClientToken } from '../../platform/config/secrets.ts';
import { Failure, InputError } from '../../platform/errors.ts';
import { networkCause, withFinalSlash } from '../../platform/network/http.ts';
import { warn } from '../../platform/terminal/status.ts';
import { alertLine } from './alert-line.ts';

const NO_MONITOR = 'Is it a Tailwatch monitor?';
const RECONNECT_MS = 1_000;
/** Heartbeats come every few seconds, so this much silence means that the line is dead. */
const SILENCE_MS = 20_000;

export interface FollowFlags {
  url: string;
  json?: boolean;
  universe?: string;
  since?: string;
  severity?: string;
  rule?: string;
  measure?: string;
  subject?: string;
}

/** Writes alerts to standard output until the process is stopped. */
export async function followAlerts({ url, json, ...asked }: FollowFlags): Promise<never> {
  const { origin } = new URL(url);
  const inColour = process.stdout.isTTY && process.stdout.hasColors();
  let [hasConnected, isConnected] = [false, false];
  const take = (message: ServerMessage): void => {
    if (!isConnected) warn(hasConnected ? 'Connected again.' : `Following ${origin}.`);
    hasConnected = isConnected = true;
    if (message.type === 'alert') {
      console.log(json ? JSON.stringify(message) : alertLine(message, inColour));
    }
    if ('cursor' in message) asked.since = message.cursor;
  };
  for (;;) {
    const address = new URL('ws', withFinalSlash(url));
    address.search = new URLSearchParams(asked).toString();
    const cause = await listen(address, take);
    if (!hasConnected) {
      throw new Failure(`${origin} cannot be reached (${cause}). Start a monitor, or pass --url.`);
    }
    if (isConnected) warn(`The connection is lost (${cause}). Trying again.`);
    isConnected = false;
    await pause(RECONNECT_MS);
  }
}

/** Resolves with why the connection ended, or rejects if trying again cannot help. */
function listen(address: URL, take: (message: ServerMessage) => void): Promise<string> {
  const token = readClientToken(process.env);
  const socket = new WebSocket(address, {
    headers: token === undefined ? {} : { authorization: `Bearer ${token}` },
  });
  const watchdog = setTimeout(() => socket.terminate(), SILENCE_MS);
  return new Promise<string>((resolve, reject) => {
    socket.on('open', () => socket.send(JSON.stringify({ type: 'subscribe' })));
    socket.on('message', (data: Buffer) => {
      watchdog.refresh();
      const message = parsed(data.toString());
      if (message.type === 'error') reject(new InputError(message.message));
      else take(message);
    });
    socket.on('unexpected-response', (_, response) => {
      const { statusCode: status = 0 } = response;
      if (status >= 500 || status === 429) resolve(`it answered ${status}`);
      else text(response).then((body) => reject(refusal(address, status, body)), reject);
    });
    socket.on('error', (error) => resolve(networkCause(error)));
    socket.on('close', (_, reason) => resolve(reason.toString().replaceAll('_', ' ') || 'closed'));
  }).finally(() => {
    clearTimeout(watchdog);
    socket.terminate();
  });
}

function refusal({ origin }: URL, status: number, body: string): InputError {
  const { message } = { message: NO_MONITOR, ...parsed(body) };
  const mend = status === 401 ? 'Set TAILWATCH_TOKEN to a token that may read.' : message;
  return new InputError(`${origin} answered ${status}. ${mend}`);
}

function parsed(json: string): ServerMessage {
  try {
    return Object(JSON.parse(json)) as ServerMessage;
  } catch {
    return { type: 'error', code: 'bad_message', message: NO_MONITOR };
  }
}
