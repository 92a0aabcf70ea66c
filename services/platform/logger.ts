import { type Logger, pino } from 'pino';
import { Failure, InputError } from './errors.ts';

/** Logs to standard error: plain sentences on a terminal, and JSON lines anywhere else. */
export function createLogger(): Logger {
  const options = {
    level: logLevel(),
    timestamp: pino.stdTimeFunctions.isoTime,
    serializers: {
      err: (error: Error) =>
        error instanceof Failure ? { message: error.message } : pino.stdSerializers.err(error),
    },
    formatters: { level: (level: string) => ({ level }) },
  };
  return pino(options, process.stderr.isTTY ? { write: writePlain } : process.stderr);
}

function logLevel(): string {
  const level = process.env.TAILWATCH_LOG_LEVEL?.trim().toLowerCase() || 'info';
  if (level === 'silent' || Object.hasOwn(pino.levels.values, level)) return level;
  throw new InputError(`TAILWATCH_LOG_LEVEL is "${level}". Give debug, info, warn or error.`);
}

function writePlain(line: string): void {
  const { level, msg, err } = JSON.parse(line) as { level: string; msg: string; err?: Error };
  const prefix = level === 'info' ? '' : `${level}: `;
  process.stderr.write(`${prefix}${msg}${err ? `: ${err.message}` : ''}\n`);
}
