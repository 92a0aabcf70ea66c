import { lookBackOf } from '../../streams/alerts/plan.ts';
import type { Rule } from '../../streams/alerts/rule.ts';
import { drive } from '../../streams/drive.ts';
import { engine, type Evaluated, startEngine } from '../../streams/engine.ts';
import type { EventBody, UniverseEvent } from '../../streams/messages/events.ts';
import type { Universe } from '../../streams/universe.ts';
import { type Session, sessionOn } from '../calendar/sessions.ts';
import type { TradingDay } from '../datasets/dataset.ts';
import type { Study } from './study.ts';

/** All that the engine needs to close one day. Plain data. */
export interface StudyDay extends TradingDay, Session {
  warmUp: boolean;
  backfill: boolean;
}

/** The last `lookBack` days of the warm-up are measured, for the rules' windows. */
export function* studyDays(study: Study, lookBack = 0): Iterable<StudyDay> {
  for (let position = 0; position <= study.last; position++) {
    const day = study.day(position);
    const session = sessionOn(study.universe.calendar, day.date);
    const warmUp = position < study.first;
    yield { ...day, ...session, warmUp, backfill: warmUp && position >= study.first - lookBack };
  }
}

/** An engine with no log, to be given each day in turn. */
export function closeFold(universe: Universe, rules: Rule[] = []): (day: StudyDay) => Evaluated {
  const opening: UniverseEvent = { type: 'universe', universe, replay: true };
  const next = drive(engine(startEngine('batch', opening)));
  let seq = 0;
  const fold = (body: EventBody, time: number): Evaluated => next({ ...body, seq: ++seq, time });
  fold({ type: 'rules', rules }, 0);
  return ({ date, open, close, openingFacts, quotes, closingFacts, warmUp, backfill }) => {
    if (openingFacts.length > 0) fold({ type: 'facts', facts: openingFacts }, open);
    return fold({ type: 'close', date, quotes, facts: closingFacts, warmUp, backfill }, close);
  };
}

/** Folds a study's closes through the engine: one result for each day, warm-up too. */
export function* foldCloses(study: Study, rules: Rule[] = []): Iterable<Evaluated> {
  const fold = closeFold(study.universe, rules);
  for (const day of studyDays(study, lookBackOf(rules, study.universe))) yield fold(day);
}
