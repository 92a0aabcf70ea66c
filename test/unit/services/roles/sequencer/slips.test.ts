import { describe, expect, it } from 'vitest';
import { envelopes } from '../../../../../services/log/log.ts';
import { at, calm, close, LEVELS, liveDesk, tick } from '../../../../support/live-desk.ts';
import { sequencerOf } from '../../../../support/sequencer.ts';

const official = { official: true };
const reasons = ({ rejects }) => rejects.map(({ reason }) => reason);
/** A feed of past days, which has reached 10:00 on Tuesday the 14th. */
function pastDesk() {
  const desk = liveDesk(Date.parse('2026-01-03T12:00Z'));
  desk.send(calm(at(14, '10:00')));
  return desk;
}

describe.each([
  [23, 'Thanksgiving'],
  [18, 'a Saturday'],
])('on the %ith, %s', (day, cause) => {
  it.each([
    ['a tick', tick('A', 100, at(day, '11:00'))],
    ['an official tick', tick('A', 100, at(day, '11:00'), official)],
    ['a close', close(`2023-11-${day}`)],
    ['a correction', { ...close(`2023-11-${day}`), type: 'correction' }],
  ])('%s is refused by that name', (_, slip) => {
    const desk = liveDesk(at(30, '20:00'));
    desk.send(slip);
    expect(desk.rejects).toMatchObject([
      { reason: 'outside_hours', message: expect.stringContaining(cause) },
    ]);
    expect(desk.closed()).toEqual([]);
  });
});

it("takes a replay's close on a Saturday, and a correction of a dataset's", () => {
  const saturday = close('2008-09-13');
  expect(sequencerOf({ replay: true }).feed([saturday]).events).toMatchObject([{ type: 'close' }]);
  const { accept, feed } = sequencerOf();
  accept(
    envelopes('commands', [
      { ...saturday, type: 'warm_up', facts: [], published: false, backfill: false },
    ]),
  );
  expect(feed([{ ...saturday, type: 'correction' }]).events).toMatchObject([
    { type: 'correction' },
  ]);
});

it.each([
  ['a close', close('2023-11-14')],
  ['an official tick', tick('A', 100, at(14, '10:00'), official)],
  ["tomorrow's official tick", tick('A', 100, at(15, '17:00'), official)],
  ['a tick from the afternoon', tick('A', 100, at(14, '16:00'))],
])('refuses %s in the morning, and sees the crash that follows', (_, slip) => {
  const desk = liveDesk(at(14, '10:00'));
  desk.send(slip);
  desk.runUntil(at(14, '10:02'), (now) => [tick('A', 40, now)]);
  expect(reasons(desk)).toEqual(['future']);
  expect(desk.told()).toContain('firm-collapse A firing');
});

describe('in a feed of past days', () => {
  it.each([
    ['a close a year ahead', close('2024-11-14')],
    ['a close a month ahead', close('2023-12-14')],
    ['an official tick a month ahead', tick('A', 100, Date.parse('2023-12-14T17:00Z'), official)],
    ['a tick just before the bell', tick('A', 100, at(14, '16:59:30'))],
  ])('%s shuts out nothing', (_, slip) => {
    const desk = pastDesk();
    desk.send(slip);
    desk.send(tick('B', 70, at(14, '10:01')));
    desk.runUntil(Date.parse('2026-01-03T12:02Z'));
    desk.send(tick('A', 40, at(14, '10:03')), tick('A', 41, at(14, '10:04')));
    expect(desk.told()).toContain('firm-collapse A firing');
    desk.send(close('2023-11-14', {}));
    expect([reasons(desk), desk.closed()]).toEqual([['future'], ['2023-11-14']]);
    expect(desk.reading('price', 'A').value).toBe(41);
  });

  it('closes that are weeks or months apart are taken, but not one with a mistyped year', () => {
    const desk = liveDesk(Date.parse('2026-01-03T12:00Z'));
    desk.send(['2023-11-14', '2024-11-15', '2023-11-15', '2023-12-14'].map((date) => close(date)));
    expect(desk.closed()).toEqual(['2023-11-14', '2023-11-15', '2023-12-14']);
    desk.send(close('2024-04-02'));
    desk.runUntil(Date.parse('2026-01-03T12:00:01Z'));
    expect([desk.closed().at(-1), reasons(desk)]).toEqual(['2024-04-02', ['future']]);
  });

  it.each(['2032-09-30', '2024-09-30'])('a balance sheet for %s is refused', (periodEnd) => {
    const desk = pastDesk();
    desk.send({ type: 'balance_sheet', firm: 'A', periodEnd, assets: 9, equity: 1 });
    expect(desk.rejects).toMatchObject([
      { reason: 'future', message: expect.stringContaining(periodEnd) },
    ]);
  });

  it.each(['2023-11-16', '2024-11-15', '2032-11-16'])(
    'a split mistyped as %s gives way',
    (date) => {
      const desk = pastDesk();
      const split = { type: 'split', instrument: 'A', ratio: 2 };
      desk.send({ ...split, date }, { ...split, date: '2023-11-15' }, close('2023-11-14'));
      for (const day of ['2023-11-15', '2023-11-16', date, '2024-11-18'])
        desk.send(close(day, { ...LEVELS, A: 50 }));
      const made = desk.events.flatMap(({ facts = [] }) => facts);
      expect(made).toEqual([{ ...split, date: '2023-11-15' }]);
    },
  );
});

describe.each([10_000, 1])('a move from 100 to %i', (level) => {
  function heldDesk() {
    const desk = liveDesk(at(14, '16:40'));
    desk.send(calm(at(14, '16:40')));
    desk.runUntil(at(14, '16:55'), (now) => [...calm(now, ['B']), tick('A', level, now)]);
    expect(desk.alerts).toMatchObject([{ rule: 'unit-suspect', subject: 'A', data: true }]);
    expect(desk.reading('price', 'A').value).toBe(100);
    return desk;
  }

  it('stays held through a crash in that unit, the close and the next morning', () => {
    const desk = heldDesk();
    desk.runUntil(at(14, '16:59'), (now) => [tick('A', 0.4 * level, now)]);
    desk.runUntil(at(14, '17:02'));
    expect(desk.reading('price', 'A').status).toBe('unconfirmed');
    desk.runUntil(at(15, '09:03'), (now) => [tick('A', 0.4 * level, now)]);
    expect(desk.reading('unit_suspect', 'A').value).toBe(1);
    expect(desk.told().filter((told) => /^(unit|firm)/.test(told))).toEqual([
      'unit-suspect A firing',
    ]);
  });

  it.each([
    ['an operator', () => [{ type: 'confirm', instrument: 'A' }], level],
    ['an official close', () => [close('2023-11-14', { ...LEVELS, A: level })], level],
    ['a quote in the old unit', () => [tick('A', 101, at(14, '16:59'))], 101],
  ])('is settled by %s', (_, messages, price) => {
    const desk = heldDesk();
    desk.runUntil(at(14, '16:59'));
    desk.send(messages());
    expect(desk.reading('price', 'A')).toMatchObject({ value: price, status: 'ok' });
    expect(desk.told()).toContain('unit-suspect A resolved');
  });
});

it("believes Signature Bank's fall from 70 to 0.13 at its second tick", () => {
  const desk = liveDesk(at(14, '10:00'));
  desk.runUntil(at(14, '10:02'), (now) => [tick('B', 0.13, now)]);
  expect(desk.told().sort()).toEqual(['firm-collapse B firing', 'firm-price-fall B firing']);
});
