import { Subject } from 'rxjs';
import { measureEvents, startModels } from '../../streams/measures/pipeline.ts';
import { withDefaults } from '../../streams/measures/settings.ts';

/** A universe with the market MKT. Firms are ids, or objects with a sector and a region. */
export function testUniverse(firms, measures, settings = {}, overrides = {}) {
  return {
    id: 'test',
    name: 'Test',
    firms: firms.map((firm) =>
      typeof firm === 'string' ? { id: firm, name: firm } : { name: firm.id, ...firm },
    ),
    market: 'MKT',
    otherInstruments: [],
    calendar: { timeZone: 'UTC', open: '09:00', close: '17:00', weekdays: [1, 2, 3, 4, 5] },
    inputs: ['market', 'prices', 'spreads', 'capitalisations', 'balance_sheets'],
    crises: [],
    simulated: true,
    measures,
    settings: withDefaults(settings),
    ...overrides,
  };
}

/** Drives the measure operators by hand. Each call returns the readings of its event. */
export function foldOf(universe, state = startModels(universe)) {
  const events = new Subject();
  let [seq, step, failure] = [0, undefined, undefined];
  events.pipe(measureEvents(state)).subscribe({
    next: (latest) => (step = latest),
    error: (error) => (failure = error),
  });
  const push = (event) => {
    events.next({ seq: ++seq, time: event.date ? Date.parse(event.date) : 0, ...event });
    if (failure) throw failure;
    return step.readings;
  };
  return {
    state,
    push,
    close: (date, quotes, facts = [], warmUp = false) =>
      push({ type: 'close', date, quotes, facts, warmUp }),
    frame: (date, elapsed, quotes) =>
      push({ type: 'frame', date, elapsed, quotes, simulated: true }),
    facts: (facts) => push({ type: 'facts', facts }),
    /** A second fold that starts from a checkpoint of this one. */
    restored: () => foldOf(universe, structuredClone(state)),
  };
}

export function readingOf(readings, measure, subject) {
  return readings.find((reading) => reading.measure === measure && reading.subject === subject);
}
