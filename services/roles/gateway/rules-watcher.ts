import { stat } from 'node:fs/promises';
import type { Logger } from 'pino';
import type { Rule } from '../../../streams/messages/rules.ts';
import type { Universe } from '../../../streams/messages/universe.ts';
import { DEFAULT_RULES, readRules, remarksOn } from '../../data/rules/rules-file.ts';
import { loadSetup } from '../../log/saved.ts';
import { ConditionVariable } from '../../platform/concurrency/condition-variable.ts';
import { InputError, messageOf } from '../../platform/errors.ts';
import type { RunView } from './run-view.ts';
import { command } from './send-command.ts';
import type { ServedRuns } from './served-runs.ts';

const POLL_MS = 500;

/** Keeps one universe's rules in step with their file. */
export class RulesWatcher {
  /** The last that were sound. */
  rules: Rule[];
  /** Why the file's present text is not in force. */
  error: string | null = null;
  private turn: Promise<unknown> = Promise.resolve();

  constructor(
    readonly universe: Universe,
    private readonly warn: (message: string) => void,
    private readonly path = DEFAULT_RULES,
    private readonly run = { live: false },
  ) {
    this.rules = readRules(path, run);
    remarksOn(this.rules, universe).forEach((remark) => warn(remark));
  }

  /** Resolves once the file's rules are in force. If it throws an InputError, the old ones are. */
  reload(view: RunView, by: string, token?: string): Promise<void> {
    const done = this.turn.then(async () => {
      const rules = this.read();
      const inForce = (await loadSetup(view.log))?.rules;
      if (JSON.stringify(rules) === JSON.stringify(inForce)) return;
      remarksOn(rules, view.universe).forEach((remark) => this.warn(remark));
      await command(view, { type: 'rules', rules, by, token, at: new Date().toISOString() });
    });
    this.turn = done.catch(() => undefined);
    return done;
  }

  /** Reloads on SIGHUP, and when the file has changed and then been left alone for a moment. */
  async watch(served: ServedRuns, logger: Logger, signal: AbortSignal): Promise<void> {
    const asked = new ConditionVariable();
    let cause: string | undefined;
    const onHangUp = (): void => {
      cause = 'SIGHUP';
      asked.notify();
    };
    // With nothing to reload, a terminal that closes should still take the monitor with it.
    if (this.path !== DEFAULT_RULES || !process.stdout.isTTY) process.on('SIGHUP', onHangUp);
    // The file may have changed since it was read, so the first look at it counts as a change.
    for (let loaded = '', seen = ''; !signal.aborted;) {
      const version = await this.version();
      if (version === seen && version !== loaded) cause ??= 'a change of the file';
      seen = version;
      const view = served.find(this.universe.id);
      if (cause && view && (await loadSetup(view.log))?.rules) {
        void this.reloadAndLog(view, cause, logger);
        [cause, loaded] = [undefined, version];
      }
      await asked.next(signal, POLL_MS);
    }
    process.off('SIGHUP', onHangUp);
  }

  private async reloadAndLog(view: RunView, cause: string, logger: Logger): Promise<void> {
    const before = JSON.stringify([this.rules, this.error]);
    try {
      await this.reload(view, cause);
      const isNews = cause === 'SIGHUP' || before !== JSON.stringify([this.rules, this.error]);
      if (isNews) logger.info(view.log.key, `The rules in ${this.path} are in force`);
    } catch (error) {
      logger.error(view.log.key, messageOf(error));
    }
  }

  private read(): Rule[] {
    try {
      this.rules = readRules(this.path, this.run);
    } catch (error) {
      this.error = messageOf(error);
      throw new InputError(`${this.error} The rules from before stay in force.`);
    }
    this.error = null;
    return this.rules;
  }

  /** Polled, because that also sees a file replaced by a rename or a symbolic link. */
  private version(): Promise<string> {
    return stat(this.path).then(
      ({ ino, size, mtimeMs }) => `${ino} ${size} ${mtimeMs}`,
      () => 'missing',
    );
  }
}
