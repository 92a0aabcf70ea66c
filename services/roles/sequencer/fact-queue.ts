import type { IsoDate } from '../../../streams/dates.ts';
import { adjustedClose, type CorporateAction, type Fact } from '../../../streams/messages/facts.ts';
import type { Refusal } from '../../../streams/messages/rejects.ts';
import type { Decisions } from './decisions.ts';
import type { SequencerState } from './sequencer-state.ts';
import type { SpikeFilter } from './spike-filter.ts';

/** Holds facts until the engine can use them. */
export class FactQueue {
  constructor(
    private readonly state: SequencerState,
    private readonly filter: SpikeFilter,
    private readonly decisions: Decisions,
  ) {}

  add(fact: Fact): Refusal | undefined {
    if (fact.type === 'split' || fact.type === 'dividend') return this.schedule(fact);
    const { facts, joining, factsOfJoining } = this.state;
    ('firm' in fact && joining.includes(fact.firm) ? factsOfJoining : facts).push(fact);
    return undefined;
  }

  /** Lets the splits and dividends go whose day has come. */
  reach(date: IsoDate): void {
    for (const scheduled of this.state.actions) {
      const { action } = scheduled;
      if (scheduled.isMade || action.date > date) continue;
      scheduled.isMade = true;
      this.filter.adjust(action.instrument, (price) => adjustedClose(price, action));
      this.state.facts.push(action);
    }
  }

  emit(): void {
    const { facts } = this.state;
    if (facts.length > 0) this.decisions.emit({ type: 'facts', facts: facts.splice(0) });
  }

  /** The facts that go with a close: the engine takes in new firms only there. */
  atClose(date: IsoDate): Fact[] {
    const { state } = this;
    state.actions = state.actions.filter(({ action }) => action.date > date);
    state.joining = [];
    return state.factsOfJoining.splice(0);
  }

  private schedule(action: CorporateAction): Refusal | undefined {
    const { actions, closed = '', days } = this.state;
    if (action.date <= closed) {
      const message = `${action.date} is over. Correct the closes from that day on instead.`;
      return { reason: 'late', message };
    }
    const { type, instrument, date } = action;
    const known = actions.find(
      ({ action: other }) =>
        other.type === type && other.instrument === instrument && other.date === date,
    );
    // Made twice, a split would halve the price twice.
    if (known?.isMade) this.decisions.count('duplicate');
    else if (known) known.action = action;
    else actions.push({ action, isMade: false });
    this.reach(days.at(0)?.session.date ?? '');
    return undefined;
  }
}
