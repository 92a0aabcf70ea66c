import { execFileSync, spawn } from 'node:child_process';
import { closeSync, existsSync, mkdirSync, openSync } from 'node:fs';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath, URL } from 'node:url';

export const CACHE = fileURLToPath(new URL('../../.cache', import.meta.url));
export const LOOPBACK = '127.0.0.1';
const START_MS = 180_000;
const STOP_MS = 30_000;

/**
 * A server that outlives the command that starts it, with its settings, data and log in one folder.
 * A subclass gives `settings()`, `prepare()`, which returns the command line, and `answers()`.
 */
export class Daemon {
  constructor(name, folder, port) {
    this.name = name;
    this.port = port;
    this.folder = resolve(folder);
    this.settingsFile = join(this.folder, 'settings');
    this.logFile = join(this.folder, 'log');
    this.pidFile = join(this.folder, 'pid');
  }

  get address() {
    return `${LOOPBACK}:${this.port}`;
  }

  /** Resolves when it answers. One that is already there is left alone. */
  async start() {
    if (!this.pid() && !(await isListening(this.port))) this.launch();
    const isOurs = this.pid() !== undefined;
    for (const end = Date.now() + START_MS; !(await this.answers()); await setTimeout(100)) {
      if (!isOurs) throw new Error(`${this.address} is taken, but not by ${this.name}. Free it.`);
      if (!this.pid() || Date.now() > end) {
        throw new Error(`${this.name} did not start. See ${this.logFile}.`);
      }
    }
  }

  /** Resolves when it has ended, with false if it had not been started from this folder. */
  async stop(signal = 'SIGTERM') {
    const pid = this.pid();
    if (pid) process.kill(pid, signal);
    for (const end = Date.now() + STOP_MS; this.pid(); await setTimeout(50)) {
      if (Date.now() > end) return this.stop('SIGKILL');
    }
    rmSync(this.pidFile, { force: true });
    return pid !== undefined;
  }

  launch() {
    mkdirSync(this.folder, { recursive: true });
    writeFileSync(this.settingsFile, this.settings());
    const [program, ...args] = this.prepare();
    const log = openSync(this.logFile, 'a');
    const child = spawn(program, args, { detached: true, stdio: ['ignore', log, log] });
    closeSync(log);
    writeFileSync(this.pidFile, String(child.pid));
    child.unref();
  }

  /** Process ids are reused, so the process must also be running on this folder's settings. */
  pid() {
    if (!existsSync(this.pidFile)) return undefined;
    const pid = readFileSync(this.pidFile, 'utf8');
    try {
      const command = execFileSync('ps', ['-ww', '-o', 'args=', '-p', pid], { encoding: 'utf8' });
      return command.includes(this.settingsFile) ? Number(pid) : undefined;
    } catch {
      return undefined;
    }
  }
}

/** Runs a program to its end, and says what to install if there is none. */
export function run(program, args, debianPackage) {
  try {
    execFileSync(program, args, { stdio: 'pipe' });
  } catch (error) {
    const message =
      error.code === 'ENOENT'
        ? `${program} is missing. Install it; on Debian, the package is ${debianPackage}.`
        : `${program} failed:\n${error.stdout}${error.stderr}`;
    throw new Error(message, { cause: error });
  }
}

function isListening(port) {
  return new Promise((resolve) => {
    const socket = connect(port, LOOPBACK, () => resolve(Boolean(socket.destroy())));
    socket.on('error', () => resolve(false));
  });
}
