import { type ParsedInput, parseInput } from '../../streams/messages/parse-input.ts';
import { isRefusal, type Refusal } from '../../streams/messages/rejects.ts';
import { instrumentsOf, type Universe } from '../../streams/messages/universe.ts';
import { shown } from '../../streams/schema/explain.ts';
import { sessionOn } from '../platform/calendar/sessions.ts';

/** The checks that need no memory of the feed, so the gateway can answer with their verdict too. */
export class InputCheck {
  private readonly instruments: ReadonlySet<string>;
  private readonly firms: ReadonlySet<string>;

  constructor(private readonly universe: Universe) {
    this.instruments = new Set(instrumentsOf(universe));
    this.firms = new Set(universe.firms.map(({ id }) => id));
  }

  check(value: unknown, now: number): ParsedInput | Refusal {
    const input = parseInput(value);
    return isRefusal(input) ? input : (this.unknownIn(input) ?? this.early(input, now) ?? input);
  }

  private unknownIn(input: ParsedInput): Refusal | undefined {
    if (input.type === 'cds') return this.unknown(input.instrument, 'firm');
    if ('instrument' in input) return this.unknown(input.instrument, 'instrument');
    if ('firm' in input) return this.unknown(input.firm, 'firm');
    const [quotes, facts] = [
      'quotes' in input ? input.quotes : [],
      'facts' in input ? input.facts : [],
    ];
    return [
      ...(quotes ?? []).map(({ instrument }) => this.unknown(instrument, 'instrument')),
      ...(facts ?? []).map((fact) => this.unknownIn(fact)),
    ].find((refusal) => refusal !== undefined);
  }

  private unknown(id: string, kind: 'instrument' | 'firm'): Refusal | undefined {
    if ((kind === 'firm' ? this.firms : this.instruments).has(id)) return undefined;
    return {
      reason: 'unknown_instrument',
      message: `${this.universe.id} has no ${kind} ${shown(id)}. GET /api/v1/universe lists them.`,
    };
  }

  private early(input: ParsedInput, now: number): Refusal | undefined {
    const { calendar, settings } = this.universe;
    const time =
      input.type === 'close' ? sessionOn(calendar, input.date).open : 'time' in input && input.time;
    if (time === false || time <= now + settings.feed.allowedSkewSeconds * 1000) return undefined;
    const [stamped, clock] = [time, now].map((each) => new Date(each).toISOString());
    return {
      reason: 'future',
      message: `${stamped} is ahead of the monitor's clock, ${clock}. Check the producer's clock.`,
    };
  }
}
