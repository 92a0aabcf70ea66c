import { expect, it } from 'vitest';
import { envelopes } from '../../../../../services/log/log.ts';
import { sequencerOf } from '../../../../support/sequencer.ts';

// The test universe trades from 09:00 to 17:00 UTC. 2008-09-15 was a Monday.
const at = (clock, day = 16) => Date.parse(`2008-09-${day}T${clock}Z`);
const tick = (instrument, price, clock, day) => ({ instrument, price, time: at(clock, day) });
const close = (day, quotes = [{ instrument: 'A', price: 100 }]) => ({
  type: 'close',
  date: `2008-09-${day}`,
  quotes,
});

/** Down from 16:00 until 17:10. */
function backAfterTheBell() {
  const sequencer = sequencerOf();
  sequencer.feed(
    [close(15), tick('A', 102.6, '16:00:00'), tick('B', 50, '16:00:00')],
    at('16:00:00'),
  );
  sequencer.resume(at('17:10:00'));
  return sequencer;
}

it('waits for late ticks from when it is ready, and says which instruments it has not heard of', () => {
  const { feed, idle } = backAfterTheBell();
  expect(idle(at('17:10:00')).events).toEqual([]);
  expect(
    feed([tick('A', 41, '16:58:00'), tick('A', 41.1, '16:59:00')], at('17:10:01')).rejects,
  ).toEqual([]);
  expect(idle(at('17:12:02')).events).toMatchObject([
    { type: 'close', quotes: [{ price: 41.1 }, { price: 50 }], cutOff: ['MKT', 'B'] },
  ]);
});

it('marks the sessions that it missed, on the first frame and the close, but no weekend', () => {
  const { feed } = sequencerOf();
  const missed = ['2008-09-19', '2008-09-22'];
  const { events } = feed([
    close(18),
    tick('A', 99, '10:00:00', 23),
    tick('A', 99, '10:05:00', 23),
    close(23),
  ]);
  expect(events.map((event) => event.missed)).toEqual([undefined, missed, undefined, missed]);
});

it('makes one correction of the official closes that wait together', () => {
  const { feed } = sequencerOf();
  feed([close(15), close(16)]);
  const official = ['MKT', 'A', 'B'].map((id) => ({ ...tick(id, 7, '17:05:00'), official: true }));
  expect(feed(official).events).toMatchObject([{ type: 'correction', quotes: { length: 3 } }]);
});

it("puts a missed day before a later day's split that has been made already", () => {
  const { feed } = sequencerOf();
  feed([
    close(15),
    { type: 'split', instrument: 'A', date: '2008-09-18', ratio: 2 },
    tick('A', 50, '10:00:00', 18),
  ]);
  const [correction] = feed([close(16)]).events;
  expect(correction).toMatchObject({
    type: 'correction',
    date: '2008-09-16',
    fill: { time: at('17:00:00') },
  });
  expect(feed([tick('A', 50.5, '10:01:00', 18)]).events).toMatchObject([
    { quotes: [{ price: 50.5 }] },
  ]);
});

it('takes an official close that bears a cut-off one out, once', () => {
  const { feed, idle } = backAfterTheBell();
  idle(at('17:12:02'));
  const official = close(16, [{ instrument: 'B', price: 50 }]);
  expect([feed([official]).events.length, feed([official]).events.length]).toEqual([1, 0]);
});

it('takes a correction for a session that has ended, though no later one has begun', () => {
  const { feed } = sequencerOf();
  feed([close(15)], at('18:00:00', 15));
  const correction = { ...close(16), type: 'correction' };
  expect(feed([correction], at('16:00:00')).rejects).toMatchObject([{ reason: 'no_such_close' }]);
  expect(feed([correction], at('18:00:00')).events).toMatchObject([close(16)]);
});

it('moves a split that was read off the dataset to its day, once that is told', () => {
  const { accept, feed } = sequencerOf();
  const split = (day, ratio) => ({ type: 'split', instrument: 'A', date: `2008-09-${day}`, ratio });
  const closes = [16, 17].map((day) => ({ date: `2008-09-${day}`, price: 50 }));
  feed([close(15)]);
  accept(envelopes('commands', [{ type: 'assumed_split', split: split(16, 2), closes }]));
  feed([16, 17].map((day) => close(day, [{ instrument: 'A', price: 50 }])));
  expect(feed([split(17, 2)]).events).toMatchObject([
    { date: '2008-09-17', quotes: [], facts: [split(17, 2)] },
    { date: '2008-09-16', quotes: [{ price: 100 }], facts: [split(16, 1)] },
  ]);
});

it('marks a close as cut off, however shortly before the bell the monitor went down', () => {
  const { feed, resume, idle } = sequencerOf();
  feed([close(15), tick('A', 102.6, '16:59:55')], at('16:59:55'));
  resume(at('17:00:20'));
  expect(idle(at('17:01:21')).events.at(-1).cutOff).toContain('A');
});
