import type { IsoDate } from '../../../streams/dates.ts';
import type { Signature } from '../../../streams/messages/actions.ts';
import type { LogEvent } from '../../../streams/messages/events.ts';
import {
  actionKey,
  type CorporateAction,
  isCorporateAction,
} from '../../../streams/messages/facts.ts';
import type { Rule } from '../../../streams/messages/rules.ts';
import type { Universe } from '../../../streams/messages/universe.ts';
import { type Unquoted, unquotedOn } from '../../analysis/report/facts.ts';
import { type RunLog, takeNewEvents } from '../../log/log.ts';
import type { HostedRun } from '../../roles/gateway/run-view.ts';

/** What a report needs of a run's journal. */
export interface Digest {
  /** Has every close that gave readings. */
  unquoted: Map<IsoDate, Unquoted>;
  actions: CorporateAction[];
  acknowledgements: Map<string, Signature>;
  rulesOn: (date: IsoDate) => Rule[];
}

/** A journal is long and only grows, so each part of it is read once. */
class DigestSoFar {
  seq = 0;
  rules: Rule[] = [];
  readonly closes = new Map<IsoDate, Unquoted & { rules: Rule[] }>();
  readonly actions = new Map<string, CorporateAction>();
  readonly acknowledgements = new Map<string, Signature>();

  take(event: LogEvent, universe: Universe): void {
    if (event.type === 'rules') this.rules = event.rules;
    if (event.type === 'acknowledge') this.acknowledgements.set(event.alert, event);
    for (const action of 'facts' in event ? (event.facts ?? []).filter(isCorporateAction) : [])
      this.actions.set(actionKey(action), action);
    if (event.type === 'close' && !event.warmUp) {
      const unquoted = unquotedOn(event.date, event.quotes, universe);
      this.closes.set(event.date, { ...unquoted, rules: this.rules });
    }
    const [first = '9999'] = this.closes.keys();
    if (event.type === 'correction' && event.quotes.length > 0 && event.date >= first) {
      const still = unquotedOn(event.date, event.quotes, universe);
      const known = this.closes.get(event.date) ?? { ...still, rules: this.rules };
      const [price, spread] = (['price', 'spread'] as const).map((kind) =>
        known[kind].filter((firm) => still[kind].includes(firm)),
      );
      this.closes.set(event.date, { ...known, price, spread });
    }
  }
}

const digests = new WeakMap<RunLog, DigestSoFar>();

export async function digestOf(
  { log, earlier = [] }: HostedRun,
  universe: Universe,
): Promise<Digest> {
  const parts: DigestSoFar[] = [];
  for (const each of [...earlier.map((run) => run.log), log]) {
    const part = digests.get(each) ?? new DigestSoFar();
    digests.set(each, part);
    await takeNewEvents(each, part, (event) => part.take(event, universe));
    parts.push(part);
  }
  const closes = new Map(parts.flatMap((part) => [...part.closes]));
  return {
    unquoted: closes,
    actions: [...new Map(parts.flatMap((part) => [...part.actions])).values()],
    acknowledgements: new Map(parts.flatMap((part) => [...part.acknowledgements])),
    rulesOn: (date) => closes.get(date)?.rules ?? [],
  };
}
