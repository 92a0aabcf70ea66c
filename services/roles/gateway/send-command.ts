import type { Action } from '../../../streams/messages/actions.ts';
import type { AlertBook } from '../../../streams/messages/alert-book.ts';
import type { LogEvent, RulesEvent } from '../../../streams/messages/events.ts';
import { envelopes } from '../../log/log.ts';
import { watchBook } from '../../log/saved.ts';
import { Failure } from '../../platform/errors.ts';
import type { RunView } from './run-view.ts';

const PATIENCE_MS = 30_000;

/** Sends a command to a run, and returns the book once the engine has taken it in. */
export async function command(view: RunView, sent: Action | RulesEvent): Promise<AlertBook> {
  const { log } = view;
  const signal = AbortSignal.timeout(PATIENCE_MS);
  const isIt = (event: LogEvent): boolean =>
    sent.type === 'rules'
      ? event.type === 'rules' && JSON.stringify(event.rules) === JSON.stringify(sent.rules)
      : 'id' in event && event.id === sent.id;
  const before = (await log.newest('journal'))?.seq ?? 0;
  await log.send(envelopes('commands', [sent]));
  let seq = Infinity;
  for await (const events of log.follow('journal', before, signal)) {
    seq = events.find(isIt)?.seq ?? seq;
    if (seq < Infinity) break;
  }
  for await (const book of watchBook(log, signal)) {
    if (book.seq < seq) continue;
    await view.caughtUp(signal);
    return book;
  }
  throw new Failure(
    'The command is stored, but the engine has not got to it yet. Look again soon.',
  );
}
