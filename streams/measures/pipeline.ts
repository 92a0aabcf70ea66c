import { defer, map, type Observable, type OperatorFunction } from 'rxjs';
import { groupsIn } from '../market/groups.ts';
import type { Market } from '../market/market.ts';
import { adoptUniverse, openMarket, trackClose, trackFrame } from '../market/track.ts';
import { trackFacts } from '../market/track-facts.ts';
import type { LogEvent } from '../messages/events.ts';
import type { Universe } from '../universe.ts';
import { feedSilence } from './feed-silence.ts';
import { OPERATORS, withNeeds } from './index.ts';
import { measure } from './operator.ts';
import { type ModelState, type Plan, Step } from './step.ts';
import { withholdUnconfirmed } from './unconfirmed.ts';

export function startModels(universe: Universe): ModelState {
  return { market: openMarket(universe), operators: new Map(), nowcasting: false };
}

/** From events to the readings that each causes. Folds into `state`, which the caller may save. */
export function measureEvents(state: ModelState): OperatorFunction<LogEvent, Step> {
  return (events) =>
    OPERATORS.reduce(
      (steps: Observable<Step>, operator) => steps.pipe(measure(operator)),
      events.pipe(trackMarket(state), feedSilence()),
    ).pipe(withholdUnconfirmed());
}

function trackMarket(state: ModelState): OperatorFunction<LogEvent, Step> {
  return (events) =>
    defer(() => {
      let plan = planFor(state.market);
      return events.pipe(
        map((event) => {
          if (event.type === 'universe') state.nextUniverse = event.universe;
          if (event.type === 'close' && state.nextUniverse) {
            adoptUniverse(state.market, state.nextUniverse);
            state.nextUniverse = undefined;
            plan = planFor(state.market);
            dropIdleOperators(state, plan);
          }
          if (event.type === 'frame') trackFrame(state.market, event);
          if (event.type === 'close') trackClose(state.market, event);
          if (event.type === 'facts') trackFacts(state.market, event.facts);
          const step = new Step(event, state, plan);
          if (event.type === 'frame') state.nowcasting = true;
          if (event.type === 'close' || event.type === 'facts') state.nowcasting = false;
          return step;
        }),
      );
    });
}

export function planFor(market: Market): Plan {
  const measures = new Set(market.universe.measures);
  const publishers = OPERATORS.filter((operator) =>
    operator.measures.some((name) => measures.has(name)),
  );
  return {
    measures,
    operators: withNeeds(publishers, market.universe.settings),
    groups: groupsIn(market),
  };
}

/** An operator that is switched on again later must not resume from days that it missed. */
function dropIdleOperators(state: ModelState, plan: Plan): void {
  for (const operator of OPERATORS) {
    if (!plan.operators.has(operator)) state.operators.delete(operator.name);
  }
}
