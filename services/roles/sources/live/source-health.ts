import type { SourceFault } from '../../../../streams/messages/events.ts';
import type { DataKind, SourceStatus } from '../../../../streams/messages/rest/sources.ts';
import { unitOf } from '../connection/subunits.ts';
import type { OpenSource } from '../open-source.ts';
import { faultsIn, type Round } from '../rounds.ts';

const MOST_FAULTS = 200;
/** A dropped connection or a garbled reply is no news unless it happens again after this long. */
const BLIP_MS = 10_000;

interface Attempt {
  faults: SourceFault[];
  /** By id, when it first failed in this row of attempts. */
  failingSince: Map<string, number>;
}

/** What is known of one source: its last attempt at each kind of data. */
export class SourceHealth {
  private readonly attempts = new Map<DataKind, Attempt>();
  private lastReplyAt?: number;
  private delayMs?: number;

  constructor(readonly source: OpenSource) {}

  note(round: Round, now: number): void {
    const before = this.attempts.get(round.kind)?.failingSince;
    const failingSince = new Map(
      [...round.failures.keys()].map((id) => [id, before?.get(id) ?? now]),
    );
    const lasting = [...round.failures].filter(([id, { trouble }]) => {
      const mayPass = round.kind === 'quotes' && (trouble === 'outage' || trouble === 'reply');
      return !mayPass || now - (failingSince.get(id) ?? now) >= BLIP_MS;
    });
    const faults = faultsIn({ ...round, failures: new Map(lasting) });
    this.attempts.set(round.kind, { faults, failingSince });
    if (round.failures.size < round.asked) this.lastReplyAt = now;
  }

  heard(newestTick: number, now: number): void {
    this.delayMs = Math.max(0, now - newestTick);
  }

  /** Whether its quotes are failing, and it is too early to call that a fault. */
  get isInDoubt(): boolean {
    const quotes = this.attempts.get('quotes');
    return quotes?.faults.length === 0 && quotes.failingSince.size > 0;
  }

  /** One for the source at most, and one for each instrument. */
  faults(): SourceFault[] {
    const all = [...this.attempts.values()].flatMap(({ faults }) => faults);
    return [...new Map(all.map((fault) => [fault.instrument, fault])).values()].slice(
      0,
      MOST_FAULTS,
    );
  }

  status(): SourceStatus {
    const { name, config, gives, subunits } = this.source;
    const faults = this.faults().map(({ source, ...fault }) => fault);
    const isFailing = faults.some(({ instrument }) => instrument === undefined);
    const healthy = this.lastReplyAt === undefined ? 'untried' : 'ok';
    return {
      name,
      type: config.type,
      gives,
      state: isFailing ? 'failing' : faults.length > 0 ? 'some_symbols' : healthy,
      faults,
      lastReplyAt: this.lastReplyAt === undefined ? null : new Date(this.lastReplyAt).toISOString(),
      delaySeconds: this.delayMs === undefined ? null : Math.round(this.delayMs / 1000),
      converted: Array.from(subunits, ([instrument, from]) => ({
        instrument,
        from,
        to: unitOf(from).currency ?? from,
      })),
    };
  }
}
