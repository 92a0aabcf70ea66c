import { addDays, compareDates, type IsoDate } from '../../../streams/dates.ts';
import { CORRECTABLE_DAYS, type CorrectionEvent } from '../../../streams/messages/events.ts';
import type { Decisions } from './decisions.ts';
import { byInstrument } from './open-day.ts';
import type { SequencerState } from './sequencer-state.ts';

/** Gathers the corrections that wait together, so that the engine makes one revision of them. */
export class Corrections {
  constructor(
    private readonly state: SequencerState,
    private readonly decisions: Decisions,
  ) {}

  isInReach(date: IsoDate): boolean {
    const { closed } = this.state;
    return closed !== undefined && date >= addDays(closed, -CORRECTABLE_DAYS);
  }

  add(correction: CorrectionEvent): void {
    const { corrections } = this.state;
    const known = corrections.find(({ date }) => date === correction.date);
    if (!known) corrections.push(correction);
    else {
      const facts = [...(known.facts ?? []), ...(correction.facts ?? [])];
      const quotes = byInstrument([...known.quotes, ...correction.quotes]);
      Object.assign(known, correction, {
        quotes,
        facts,
        history: known.history && correction.history,
      });
    }
  }

  /** The last has the first day that is to be published. */
  emit(): void {
    const waiting = this.state.corrections.splice(0);
    waiting.sort((a, b) => Number(!a.history) - Number(!b.history) || compareDates(b.date, a.date));
    for (const correction of waiting) {
      this.decisions.emit(
        correction === waiting.at(-1) ? correction : { ...correction, continued: true },
      );
    }
  }
}
