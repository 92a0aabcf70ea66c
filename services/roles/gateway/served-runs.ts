import { type Observable, Subject } from 'rxjs';
import { shown } from '../../../streams/schema/explain.ts';
import { ConditionVariable } from '../../platform/concurrency/condition-variable.ts';
import { HttpError } from './http-error.ts';
import type { RunView } from './run-view.ts';

const MOST_WAIT_MS = 10_000;

/** The runs that the gateway serves: the current one of each universe. */
export class ServedRuns {
  /** Notified when a universe's run has loaded: its first, or the next after a jump back. */
  readonly changed = new ConditionVariable();
  private readonly loads = new Subject<RunView>();
  readonly loaded: Observable<RunView> = this.loads;
  private readonly ready = new Set<RunView>();
  private expected: readonly string[] = [];
  private readonly views = new Map<string, RunView>();

  /** Names the universes to come, so that no request takes the first for the only one. */
  expect(universes: readonly string[]): void {
    this.expected = universes;
  }

  show(view: RunView): void {
    const before = this.find(view.universe.id);
    if (before) this.ready.delete(before);
    this.views.set(view.universe.id, view);
    void this.announce(view);
  }

  /** Whether a request about this universe, or about all, can be answered. */
  isReady(universe: string | undefined): boolean {
    const view = universe === undefined ? undefined : this.find(universe);
    if (view) return this.ready.has(view);
    return this.ready.size >= Math.max(1, this.views.size, this.expected.length);
  }

  async untilReady(universe: string | undefined): Promise<void> {
    const patience = AbortSignal.timeout(MOST_WAIT_MS);
    await this.changed.until(() => this.isReady(universe), patience);
    if (this.isReady(universe)) return;
    throw new HttpError(503, 'The monitor is still starting. Try again.', { 'retry-after': '1' });
  }

  all(): RunView[] {
    return [...this.views.values()];
  }

  /** The id that sorts first, on which gateways agree in whatever order their universes load. */
  firstId(): string | undefined {
    return [...this.expected, ...this.views.keys()].sort().at(0);
  }

  find(universe: string): RunView | undefined {
    return this.views.get(universe);
  }

  /** The universe that a request names, which it need not do if there is only one. */
  choose(universe: string | undefined): RunView {
    const view = universe === undefined ? this.only() : this.views.get(universe);
    if (view) return view;
    const known = `Pass ?universe= with one of: ${[...this.views.keys()].join(', ')}.`;
    throw universe === undefined
      ? new HttpError(400, `This monitor has several universes. ${known}`)
      : new HttpError(404, `There is no universe ${shown(universe)}. ${known}`);
  }

  /** The universe that a request names, or else all of them. */
  chooseAll(universe: string | undefined): RunView[] {
    return universe === undefined ? this.all() : [this.choose(universe)];
  }

  private async announce(view: RunView): Promise<void> {
    while (!view.isLoaded) await view.changed.next();
    if (this.find(view.universe.id) !== view) return;
    this.ready.add(view);
    this.loads.next(view);
    this.changed.notify();
  }

  private only(): RunView | undefined {
    return this.views.size === 1 ? this.all()[0] : undefined;
  }
}
