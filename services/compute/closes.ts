import type { Rule } from '../../streams/alerts/rule.ts';
import { drive } from '../../streams/drive.ts';
import { engine, type Evaluated, startEngine } from '../../streams/engine.ts';
import type { EventBody, UniverseEvent } from '../../streams/messages/events.ts';
import type { Study } from '../replay/study.ts';
import { sessionOn } from '../sequencer/sessions.ts';

/** Folds a study's closes through the engine with no log: one result for each day, warm-up too. */
export function* foldCloses(study: Study, rules: Rule[] = []): Iterable<Evaluated> {
  const { universe } = study;
  const opening: UniverseEvent = { type: 'universe', universe, replay: true };
  const next = drive(engine(startEngine('batch', opening)));
  let seq = 0;
  const fold = (body: EventBody, time: number): Evaluated => next({ ...body, seq: ++seq, time });
  fold({ type: 'rules', rules }, 0);
  for (let position = 0; position <= study.last; position++) {
    const { date, openingFacts, quotes, closingFacts } = study.day(position);
    const { open, close } = sessionOn(universe.calendar, date);
    if (openingFacts.length > 0) fold({ type: 'facts', facts: openingFacts }, open);
    const warmUp = position < study.first;
    yield fold({ type: 'close', date, quotes, facts: closingFacts, warmUp }, close);
  }
}
