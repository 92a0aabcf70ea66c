import { parseInput } from '../../../streams/messages/parse-input.ts';
import { isRefusal } from '../../../streams/messages/rejects.ts';
import { sourceName } from '../../data/files/bytes.ts';
import { InputError } from '../../platform/errors.ts';
import { linesOf } from './lines.ts';
import type { Sourced, TickOptions } from './options.ts';
import { TickRows } from './tick-rows.ts';

/** A file's batch is topped up before it runs out, so that one stray time cannot hold the file back. */
const LEAST_WAITING = 64;
const SAMPLE_LINES = 200;

/** The messages of delimited or NDJSON files, merged by time, in batches. Memory stays flat. */
export function readTicks(
  paths: readonly string[],
  options: TickOptions,
): AsyncIterable<Sourced[]> {
  const files = paths.map((path) => readFile(path, options));
  return files.length === 1 ? files[0] : mergeByTime(files);
}

async function* readFile(path: string, options: TickOptions): AsyncIterable<Sourced[]> {
  const source = sourceName(path);
  let format: TickRows | 'ndjson' | undefined;
  let [row, time] = [0, -Infinity];
  for await (const lines of linesOf(path, options.encoding)) {
    const batch: Sourced[] = [];
    for (const line of lines) {
      row++;
      if (/^\s*(#|\/\/|$)/.test(line)) continue;
      if (!format && /^\s*\[\s*(\{|$)/.test(line)) {
        throw new InputError(
          `${source}: a JSON array cannot be streamed. Write one message a line, as jq -c '.[]' does.`,
        );
      }
      format ??= /^\s*\{/.test(line)
        ? 'ndjson'
        : new TickRows(path, lines.slice(0, SAMPLE_LINES), options);
      const messages =
        format === 'ndjson'
          ? readJson(line, `${source}, row ${row}`, options)
          : format.read(line, row);
      for (const message of messages) {
        if ('time' in message) time = Number(message.time);
        batch.push({ message, source, row, time });
      }
    }
    if (batch.length > 0) yield batch;
  }
  if (format !== 'ndjson') format?.end();
}

function readJson(line: string, place: string, options: TickOptions): Sourced['message'][] {
  let value: unknown;
  try {
    value = JSON.parse(line);
  } catch {
    options.skip('unreadable', `${place}: it is not valid JSON.`);
    return [];
  }
  const input = parseInput(value);
  if (!isRefusal(input)) return [input];
  options.skip('unreadable', `${place}: ${input.message}`);
  return [];
}

/** Passes on all that is no later than the point up to which every file has been read. */
async function* mergeByTime(files: AsyncIterable<Sourced[]>[]): AsyncIterable<Sourced[]> {
  const readers = files.map((file) => ({
    batches: file[Symbol.asyncIterator](),
    waiting: [] as Sourced[],
    done: false,
  }));
  try {
    while (readers.some(({ done }) => !done)) {
      let horizon = Infinity;
      for (const reader of readers) {
        while (!reader.done && reader.waiting.length < LEAST_WAITING) {
          const next = await reader.batches.next();
          if (next.done) reader.done = true;
          else reader.waiting = reader.waiting.concat(next.value);
        }
        if (!reader.done)
          horizon = Math.min(horizon, reader.waiting[reader.waiting.length - 1].time);
      }
      const due = readers.flatMap((reader) => {
        const { waiting, done } = reader;
        // The file that set the horizon gives up everything, so each round makes progress.
        const isDrained = !done && waiting[waiting.length - 1].time === horizon;
        reader.waiting = isDrained ? [] : waiting.filter(({ time }) => time > horizon);
        return isDrained ? waiting : waiting.filter(({ time }) => time <= horizon);
      });
      if (due.length > 0) yield due.sort((a, b) => a.time - b.time || 0);
    }
  } finally {
    for (const { batches } of readers) await batches.return?.();
  }
}
