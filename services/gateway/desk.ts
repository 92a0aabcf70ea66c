import { shown } from '../../streams/schema/explain.ts';
import { Bell } from '../concurrency/bell.ts';
import { HttpError } from './http-error.ts';
import type { RunView } from './run-view.ts';

/** The runs that the gateway serves: the current one of each universe. */
export class Desk {
  /** Rings when a universe comes, or moves to another run. */
  readonly changed = new Bell();
  private readonly views = new Map<string, RunView>();

  show(view: RunView): void {
    this.views.set(view.universe.id, view);
    this.changed.ring();
  }

  all(): RunView[] {
    return [...this.views.values()];
  }

  find(universe: string): RunView | undefined {
    return this.views.get(universe);
  }

  /** The universe that a request names, which it need not do if there is only one. */
  choose(universe: string | undefined): RunView {
    const view = universe === undefined ? this.only() : this.views.get(universe);
    if (view) return view;
    if (this.views.size === 0) throw new HttpError(503, 'No universe has started yet. Try again.');
    const known = `Pass ?universe= with one of: ${[...this.views.keys()].join(', ')}.`;
    throw universe === undefined
      ? new HttpError(400, `This monitor has several universes. ${known}`)
      : new HttpError(404, `There is no universe ${shown(universe)}. ${known}`);
  }

  private only(): RunView | undefined {
    return this.views.size === 1 ? this.all()[0] : undefined;
  }
}
