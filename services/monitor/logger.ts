import { type Logger, pino } from 'pino';
import { Failure } from '../errors.ts';

/** Logs to standard error: plain sentences on a terminal, and JSON lines anywhere else. */
export function createLogger(): Logger {
  const options = {
    level: process.env.TAILWATCH_LOG_LEVEL ?? 'info',
    timestamp: pino.stdTimeFunctions.isoTime,
    serializers: {
      err: (error: Error) =>
        error instanceof Failure ? { message: error.message } : pino.stdSerializers.err(error),
    },
    formatters: { level: (level: string) => ({ level }) },
  };
  return pino(options, process.stderr.isTTY ? { write: writePlain } : process.stderr);
}

function writePlain(line: string): void {
  const { level, msg, err } = JSON.parse(line) as { level: string; msg: string; err?: Error };
  const prefix = level === 'info' ? '' : `${level}: `;
  process.stderr.write(`${prefix}${msg}${err ? `: ${err.message}` : ''}\n`);
}
