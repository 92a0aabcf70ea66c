import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished } from 'vitest';
import WebSocket from 'ws';
import { pause } from '../../services/platform/concurrency/condition-variable.ts';
import { CLI, commandEnv } from './cli.ts';

/**
 * Waits until the check passes without throwing and gives something truthy, and returns that.
 * It asks ever less often, or a long wait would take a core from what it waits for.
 */
export async function eventually(check, timeout = 120_000) {
  const startedAt = Date.now();
  for (;;) {
    try {
      const result = await check();
      expect(result, `Waiting for ${check}`).toBeTruthy();
      return result;
    } catch (error) {
      const waitedMs = Date.now() - startedAt;
      if (waitedMs > timeout) throw error;
      await pause(Math.min(10 + waitedMs / 10, 250));
    }
  }
}

/**
 * Starts a real `tailwatch` process that serves, on a free port unless one is given. It is killed
 * when the current test ends, unless `keep` is set, as in `beforeAll`. `via` is a command that
 * runs it.
 */
export async function startMonitor(args, { env = {}, cli = CLI, keep = false, via = [] } = {}) {
  const port = args.includes('--port') ? [] : ['--port', '0'];
  const [command, ...words] = [...via, process.execPath, cli, ...args, ...port];
  const child = spawn(command, words, { env: commandEnv(env) });
  const exited = once(child, 'exit').then(([code]) => code);
  const stop = (signal = 'SIGTERM') => (child.kill(signal), exited);
  if (!keep) onTestFinished(() => stop('SIGKILL'));
  const output = { stdout: '', stderr: '' };
  child.stderr.on('data', (chunk) => (output.stderr += chunk));
  const url = await new Promise((resolve, reject) => {
    child.stdout.on('data', (chunk) => {
      const found = /(https?:\/\/\S+)\n/.exec((output.stdout += chunk));
      if (found) resolve(found[1]);
    });
    exited.then((code) => reject(new Error(`Exited with ${code}: ${output.stderr}`)));
  });

  async function request(path, options = {}) {
    const response = await fetch(url + path, options);
    return { status: response.status, body: await response.json() };
  }
  async function get(path) {
    const { status, body } = await request(`/api/v1${path}`);
    if (status !== 200) throw new Error(`GET ${path}: ${status} ${body.message}`);
    return body;
  }
  function post(path, body) {
    return request(`/api/v1${path}`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: typeof body === 'string' ? body : JSON.stringify(body),
    });
  }
  /** Resolves with the replay's status once the condition holds of it. Fails if the process ends. */
  function replayReaches(holds, timeout = 280_000, interval = undefined) {
    const reached = eventually(
      async () => {
        if (child.exitCode !== null) return 'exited';
        const status = await get('/replay');
        return holds(status) && status;
      },
      timeout,
      interval,
    );
    return reached.then((status) => {
      if (status === 'exited') throw new Error(`The monitor ended: ${output.stderr}`);
      return status;
    });
  }
  // Asking often would take the cores from a long replay.
  const replayDone = () => replayReaches(({ state }) => state === 'done', undefined, 200);
  const connect = (query = '') => connectSocket(`${url.replace('http', 'ws')}/ws${query}`);
  return {
    url,
    child,
    output,
    exited,
    stop,
    request,
    get,
    post,
    replayReaches,
    replayDone,
    connect,
  };
}

/** A real WebSocket client that keeps every message. */
export async function connectSocket(url, options = {}) {
  const socket = new WebSocket(url, options);
  const messages = [];
  socket.on('message', (data) => messages.push(JSON.parse(data)));
  await once(socket, 'open');
  socket.on('error', () => {});
  const ofType = (type) => messages.filter((message) => message.type === type);
  const send = (message) => socket.send(JSON.stringify(message));
  return { socket, messages, ofType, send };
}
