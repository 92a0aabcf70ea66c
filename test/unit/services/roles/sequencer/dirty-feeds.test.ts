import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { envelopes } from '../../../../../services/log/log.ts';
import { testUniverse } from '../../../../support/fold.ts';
import { sequencerOf } from '../../../../support/sequencer.ts';

// The test universe trades from 09:00 to 17:00 UTC. 2008-09-15 was a Monday.
const at = (clock, day = 16) => Date.parse(`2008-09-${day}T${clock}Z`);
const tick = (price, clock, more = {}) => ({ instrument: 'A', price, time: at(clock), ...more });
const close = (day, price) => ({
  type: 'close',
  date: `2008-09-${day}`,
  quotes: price ? [{ instrument: 'A', price }] : [],
});
const framed = ({ events }) =>
  events.filter(({ type }) => type === 'frame').map(({ quotes }) => quotes[0].price);
const reasons = ({ rejects }) => rejects.map(({ reason }) => reason);
const closeIn = ({ events }) => events.find(({ type }) => type === 'close');

/** A live sequencer whose firm A closed at 100 on Monday. */
function onTuesday() {
  const sequencer = sequencerOf();
  sequencer.feed([close(15, 100)]);
  return sequencer;
}

describe('a spike', () => {
  it('is dropped, with its reason, when the next quote goes back', () => {
    const { feed } = onTuesday();
    expect(framed(feed([tick(1, '10:00:00'), tick(1, '10:00:00')]))).toEqual([]);
    const next = feed([tick(101, '10:00:01')]);
    expect(framed(next)).toEqual([101]);
    expect(next.rejects).toMatchObject([
      { reason: 'spike', input: expect.stringContaining('"A"') },
    ]);
  });

  it('is not confirmed by its own repeat under another sequence number', () => {
    const { feed } = onTuesday();
    const twice = [7, 8].map((sequence) => tick(1, '10:00:00', { sequence }));
    expect(framed(feed(twice))).toEqual([]);
    expect(reasons(feed([tick(101, '10:00:01')]))).toEqual(['spike']);
  });

  it.each([
    ['stays down', [6, 6.1]],
    ['goes on falling', [40, 6]],
  ])('gets through when the price %s', (_, [first, second]) => {
    const decided = onTuesday().feed([tick(first, '10:00:00'), tick(second, '10:00:01')]);
    expect([framed(decided), reasons(decided)]).toEqual([[second], []]);
  });

  it('leaves the close unconfirmed, until the next morning bears it out', () => {
    const { feed } = onTuesday();
    const closed = closeIn(feed([tick(99, '16:00:00'), tick(6, '16:59:00'), close(16)]));
    expect(closed).toMatchObject({ quotes: [{ price: 99 }], unconfirmed: ['A'] });
    expect(framed(feed([tick(6.2, '09:00:00', { time: at('09:00:00', 17) }), close(17)]))).toEqual([
      6.2,
    ]);
  });

  it('is never seen in an official close, which outranks later trades', () => {
    const official = tick(6, '16:00:00', { official: true });
    const closed = closeIn(onTuesday().feed([official, tick(99, '16:59:00'), close(16)]));
    expect(closed.quotes).toMatchObject([{ price: 6 }]);
    expect(closed.unconfirmed).toBeUndefined();
  });
});

it('closes on the same quotes, however ticks are doubled and shuffled', () => {
  const print = fc.record({
    price: fc.constantFrom(99, 99.5, 100, 101, 5, 400),
    second: fc.integer({ min: 50, max: 59 }),
    sequence: fc.nat(2),
  });
  const closeAfter = (prints) => {
    const ticks = prints.map(({ price, second, sequence }) =>
      tick(price, `16:59:${second}`, { sequence }),
    );
    const { quotes, unconfirmed } = closeIn(onTuesday().feed([...ticks, close(16)]));
    return { quotes, unconfirmed };
  };
  const orders = fc.array(print, { minLength: 1, maxLength: 40 }).chain((prints) => {
    const doubled = [...prints, ...prints];
    return fc.tuple(
      fc.constant(prints),
      fc.shuffledSubarray(doubled, { minLength: doubled.length }),
    );
  });
  fc.assert(
    fc.property(orders, ([prints, mixed]) => {
      expect(closeAfter(mixed)).toEqual(closeAfter(prints));
    }),
    { numRuns: 150 },
  );
});

it('orders ticks of one time by their sequence, or else closes on the lowest price', () => {
  const closeAfter = (...ticks) => closeIn(onTuesday().feed([...ticks, close(16)])).quotes[0].price;
  expect(closeAfter(tick(99, '16:00:00'), tick(100, '16:00:00'))).toBe(99);
  expect(
    closeAfter(tick(100, '16:00:00', { sequence: 2 }), tick(99, '16:00:00', { sequence: 1 })),
  ).toBe(100);
});

describe('a tick from far ahead, in a feed of past days', () => {
  const stray = tick(100, '10:00:00', { time: Date.parse('2009-09-16T10:00:00Z') });

  it('does not close the day', () => {
    const { feed, idle, now } = onTuesday();
    feed([tick(100, '10:00:00'), stray, stray]);
    expect(idle(now + 5_000).events).toEqual([]);
    const next = feed([tick(101, '10:00:06')]);
    expect([framed(next), reasons(next), closeIn(next)]).toEqual([[101], ['future'], undefined]);
  });

  it('is believed when the next bears it out', () => {
    const next = { ...stray, price: 101, time: stray.time + 1 };
    const decided = onTuesday().feed([tick(100, '10:00:00'), stray, next]);
    expect([closeIn(decided).date, framed(decided)]).toEqual(['2008-09-16', [100, 101]]);
  });

  it("is believed after a moment, if it is only the next day's", () => {
    const { feed, idle, now } = onTuesday();
    feed([tick(100, '10:00:00'), tick(101, '10:00:00', { time: at('10:00:00', 17) })]);
    expect(closeIn(idle(now + 1_000)).date).toBe('2008-09-16');
  });
});

it('makes a split once, on its day, and takes the lower price for no spike', () => {
  const { feed } = onTuesday();
  const split = { type: 'split', instrument: 'A', date: '2008-09-17', ratio: 4 };
  expect(feed([split, tick(100, '10:00:00'), close(16)]).events.map(({ type }) => type)).toEqual([
    'frame',
    'close',
  ]);
  const { events } = feed([tick(25, '10:00:00', { time: at('10:00:00', 17) }), split]);
  expect(events).toMatchObject([{ type: 'facts', facts: [split] }, { quotes: [{ price: 25 }] }]);
});

it('takes no price during a halt', () => {
  const { feed } = onTuesday();
  expect(reasons(feed([{ type: 'halt', instrument: 'A' }, tick(100, '10:00:00')]))).toEqual([
    'halted',
  ]);
  expect(framed(feed([{ type: 'resume', instrument: 'A' }, tick(99, '10:01:00')]))).toEqual([99]);
});

it('turns an official close that comes late into a correction, once', () => {
  const { feed } = onTuesday();
  feed([tick(100, '16:00:00'), close(16)]);
  const official = tick(100.5, '17:20:00', { official: true });
  expect(feed([official, official]).events).toMatchObject([
    { type: 'correction', date: '2008-09-16', quotes: [{ price: 100.5 }] },
  ]);
  expect(reasons(feed([{ ...close(12, 1), type: 'correction' }]))).toEqual(['no_such_close']);
});

it('keeps a firm that joined through a restart, and gives its facts with the next close', () => {
  const { feed, accept } = onTuesday();
  const sheet = { type: 'balance_sheet', firm: 'C', periodEnd: '2008-06-30', assets: 9, equity: 1 };
  const { events } = feed([{ type: 'join', id: 'C', sector: 'bank' }, sheet, close(16)]);
  expect(events[0].universe.firms.at(-1)).toEqual({ id: 'C', name: 'C', sector: 'bank' });
  expect(events[1]).toMatchObject({ type: 'close', facts: [sheet] });
  const configured = { type: 'universe', universe: testUniverse(['A', 'B'], []), replay: false };
  expect(accept(envelopes('commands', [configured])).events).toEqual([]);
});

it("frames today's quotes again after a missed close is filled in", () => {
  const { feed } = onTuesday();
  feed([tick(101, '10:00:00', { time: at('10:00:00', 18) })]);
  expect(feed([close(16, 100), close(17, 100)]).events).toMatchObject([
    { type: 'close', date: '2008-09-16' },
    { type: 'close', date: '2008-09-17' },
    { type: 'frame', date: '2008-09-18', quotes: [{ price: 101 }] },
  ]);
});

it('is not silent on a holiday', () => {
  const universe = testUniverse(['A'], []);
  universe.calendar.holidays = ['2008-09-16'];
  const { idle } = sequencerOf({ universe });
  expect(idle(at('12:00:00'), at('08:00:00')).events).toEqual([]);
  expect(idle(at('09:02:00', 17), at('08:00:00')).events).toMatchObject([{ seconds: 120 }]);
});
