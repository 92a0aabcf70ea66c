import type { Evaluated } from '../../streams/alerts/evaluate.ts';
import { lookBackOf, SHARED_OUT_BY } from '../../streams/alerts/plan.ts';
import { measuresOf } from '../../streams/alerts/rule.ts';
import { drive } from '../../streams/drive.ts';
import { engine, startEngine } from '../../streams/engine.ts';
import type { MeasureName } from '../../streams/measures/catalogue.ts';
import type { EventBody, UniverseEvent } from '../../streams/messages/events.ts';
import type { Rule } from '../../streams/messages/rules.ts';
import type { Universe } from '../../streams/messages/universe.ts';
import type { TradingDay } from '../data/datasets/dataset.ts';
import type { DatasetSlice } from '../data/datasets/slice.ts';
import { shutOn } from '../platform/calendar/firm-hours.ts';
import { type Session, sessionOn } from '../platform/calendar/sessions.ts';
import { shareFits } from '../platform/fits/fit-pool.ts';

/** All that the engine needs to close one day. Plain data. */
export interface SliceDay extends TradingDay, Session {
  warmUp: boolean;
  backfill: boolean;
  lead?: number;
}

/** The last `lookBack` days of the warm-up are measured, for the rules' windows. */
export function* sliceDays(slice: DatasetSlice, lookBack = 0): Iterable<SliceDay> {
  for (let position = 0; position <= slice.last; position++) {
    const day = slice.day(position);
    const session = sessionOn(slice.universe.calendar, day.date);
    const warmUp = position < slice.first;
    const lead = slice.first - lookBack - position;
    yield { ...day, ...session, warmUp, backfill: warmUp && lead <= 0, ...(lead > 0 && { lead }) };
  }
}

/** An engine with no log, to be given each day in turn. */
export function closeFold(universe: Universe, rules: Rule[] = []): (day: SliceDay) => Evaluated {
  shareFits();
  const opening: UniverseEvent = { type: 'universe', universe, replay: true };
  const next = drive(engine(startEngine('batch', opening)));
  let seq = 0;
  const fold = (body: EventBody, time: number): Evaluated => next({ ...body, seq: ++seq, time });
  fold({ type: 'rules', rules }, 0);
  return ({ date, open, close, openingFacts, quotes, closingFacts, warmUp, backfill, lead }) => {
    if (openingFacts.length > 0) fold({ type: 'facts', facts: openingFacts }, open);
    const day = { date, quotes, facts: closingFacts, ...shutOn(universe.firms, date) };
    return fold({ type: 'close', ...day, warmUp, backfill, lead }, close);
  };
}

/** What rules need measured, to fire and to name the firms behind a move. */
export function measuresFor(rules: readonly Rule[]): MeasureName[] {
  return rules.flatMap(measuresOf).flatMap((name) => [name, SHARED_OUT_BY.get(name) ?? name]);
}

/** Folds a study's closes through the engine: one result for each day, warm-up too. */
export function* foldCloses(slice: DatasetSlice, rules: Rule[] = []): Iterable<Evaluated> {
  const fold = closeFold(slice.universe, rules);
  for (const day of sliceDays(slice, lookBackOf(rules, slice.universe))) yield fold(day);
}
