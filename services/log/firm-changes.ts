import type { LogEvent } from '../../streams/messages/events.ts';
import type { Firm, Universe } from '../../streams/messages/universe.ts';

/** Firms that one event brought into a live run, or took out of it. */
export interface FirmChange {
  kind: keyof typeof FIRM_CHANGES;
  firms: string[];
}

export const FIRM_CHANGES = {
  dropped: 'dropped from the universe',
  added: 'added to the universe',
  exited: 'exited, and no longer measured',
  reentered: 'back after an exit',
};

/** Tells, event by event, who has come and who has gone. The first universe changes nothing. */
export class FirmChanges {
  private readonly exited = new Set<string>();

  private universe?: Universe;

  in(event: LogEvent): FirmChange[] {
    const changes: FirmChange[] = [];
    if (event.type === 'universe') {
      const [before, after] = [(this.universe ?? event.universe).firms, event.universe.firms];
      changes.push(
        { kind: 'dropped', firms: onlyIn(before, after) },
        { kind: 'added', firms: onlyIn(after, before) },
      );
      this.universe = event.universe;
    }
    const [exited, reentered]: string[][] = [[], []];
    for (const fact of ('facts' in event && event.facts) || []) {
      if (fact.type === 'exit' && !this.exited.has(fact.firm)) {
        this.exited.add(fact.firm);
        exited.push(fact.firm);
      }
      if (fact.type === 'reentry' && this.exited.delete(fact.firm)) reentered.push(fact.firm);
    }
    changes.push({ kind: 'exited', firms: exited }, { kind: 'reentered', firms: reentered });
    return changes.filter(({ firms }) => firms.length > 0);
  }
}

/** Whether it is a day that a start-up took from the dataset. */
export function isFromDataset(event: LogEvent): boolean {
  return event.type === 'close' && (event.warmUp || event.backfill === true);
}

function onlyIn(firms: readonly Firm[], others: readonly Firm[]): string[] {
  const known = new Set(others.map(({ id }) => id));
  return firms.map(({ id }) => id).filter((id) => !known.has(id));
}
