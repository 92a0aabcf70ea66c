import { describe, expect, it } from 'vitest';
import { at, calm, close, LEVELS, liveDesk, tick } from '../../../../support/live-desk.ts';

const HOUR = 3_600_000;
const inHours = (time) => time % (24 * HOUR) >= 9 * HOUR && time % (24 * HOUR) < 17 * HOUR;
const healthy = (ids) => (now) => (inHours(now) ? calm(now, ids) : []);

it('raises nothing on a sound feed, through the night and the next open', () => {
  const desk = liveDesk(at(14, '16:00'));
  desk.runUntil(at(15, '09:30'), healthy());
  expect([desk.told(), desk.closed()]).toEqual([[], ['2023-11-14']]);
  expect(desk.events.filter(({ type }) => type === 'silence')).toEqual([]);
});

it.each([
  ['as it was', () => ({})],
  ['under new sequence numbers', (now) => ({ sequence: now })],
])('takes a last tick that is repeated %s for silence, and closes the day', (_, more) => {
  const desk = liveDesk(at(14, '16:30'));
  const last = calm(at(14, '16:30'));
  desk.send(last);
  desk.runUntil(at(14, '17:02'), (now) => [{ ...last[1], ...more(now) }]);
  expect(desk.alerts).toMatchObject([
    { rule: 'feed-silent', value: 300, data: true },
    { rule: 'close-doubtful' },
  ]);
  expect(desk.closed()).toEqual(['2023-11-14']);
});

it('ends a silence at a new tick, and not at a close or a new morning', () => {
  const desk = liveDesk(at(14, '16:30'));
  desk.send(calm(at(14, '16:30')));
  desk.runUntil(at(15, '09:10'));
  expect(desk.told()).toEqual(['feed-silent system firing', 'close-doubtful system firing']);
  expect(desk.reading('feed_silence').value).toBe((29 + 10) * 60);
  desk.send(calm(at(15, '09:10')));
  expect(desk.told().at(-1)).toBe('feed-silent system resolved');
});

it('finds a feed whose levels stand still under new times', () => {
  const desk = liveDesk(at(14, '10:00'));
  desk.runUntil(at(14, '10:35'), (now) => [tick('A', 100, now)]);
  desk.send(tick('A', 101, at(14, '10:35:01')));
  expect(desk.told()).toEqual(['feed-frozen system firing', 'feed-frozen system resolved']);
});

describe('ticks stamped an hour behind', () => {
  const late = (now) => healthy()(now - HOUR);

  it('are no sign of life, though they still make the close', () => {
    const desk = liveDesk(at(14, '16:30'));
    desk.runUntil(at(14, '18:02'), late);
    expect(desk.told().sort()).toEqual(['feed-late system firing', 'feed-silent system firing']);
    expect(desk.reading('feed_lag').value).toBe(3_600);
    expect([desk.closed(), desk.rejects]).toEqual([['2023-11-14'], []]);
  });

  it('are sound if that delay is declared, until they stop', () => {
    const desk = liveDesk(at(14, '16:30'), { delaySeconds: 3_600 });
    desk.runUntil(at(15, '10:30'), late);
    expect([desk.told(), desk.closed()]).toEqual([[], ['2023-11-14']]);
    desk.runUntil(at(15, '10:35'));
    expect(desk.told()).toEqual(['feed-silent system firing']);
  });
});

it('lets a feed of past days keep its own clock', () => {
  const desk = liveDesk(at(28, '11:00'));
  for (const day of [14, 15]) {
    desk.send(
      calm(at(day, '10:00')),
      tick('A', 100, at(day, '16:00')),
      close(`2023-11-${day}`, {}),
    );
  }
  expect([desk.told(), desk.closed()]).toEqual([[], ['2023-11-14', '2023-11-15']]);
});

it('names a firm that has no price at a close, for as long as the gap can be filled', () => {
  const desk = liveDesk(at(30, '20:00'));
  for (const day of [14, 15, 16, 17, 20, 21, 22, 24]) {
    desk.send(close(`2023-11-${day}`, { MKT: 1_000, A: 100 }));
  }
  expect(desk.reading('missed_prices', 'B').value).toBe(8);
  expect(desk.alerts).toMatchObject([{ rule: 'price-missing', subject: 'B', date: '2023-11-14' }]);
  desk.send(close('2023-11-27'));
  expect(desk.reading('missed_prices', 'B').value).toBe(0);
  expect(desk.told()).toEqual(['price-missing B firing']);
});

it('names a firm whose spread has stopped', () => {
  const desk = liveDesk(at(30, '20:00'));
  desk.send({ instrument: 'A', spreadBp: 90, time: at(14, '10:00') });
  for (const day of [14, 15, 16, 17, 20, 21, 22]) desk.send(close(`2023-11-${day}`));
  expect(desk.alerts).toMatchObject([{ rule: 'spread-missing', subject: 'A', date: '2023-11-22' }]);
});

it('names a firm that went quiet during the day', () => {
  const desk = liveDesk(at(14, '14:59'));
  desk.send(calm(at(14, '14:59')));
  desk.runUntil(at(14, '17:02'), healthy(['MKT', 'A']));
  expect(desk.alerts).toMatchObject([
    { rule: 'close-doubtful' },
    { rule: 'price-old', subject: 'B', value: 7_200 },
  ]);
});

describe('refused ticks', () => {
  it.each([
    ['an unknown id', (now) => tick('B.N', LEVELS.B, now)],
    ['a time ahead', (now) => tick('B', LEVELS.B, now + HOUR)],
    ["yesterday's date", (now) => tick('B', LEVELS.B, now - 24 * HOUR)],
    ['no level', (now) => tick('B', undefined, now)],
  ])('raise an alert for %s, which ends after they do', (_, bad) => {
    const desk = liveDesk(at(14, '10:00'));
    desk.runUntil(at(14, '10:12'), (now) => [...calm(now), bad(now)]);
    expect(desk.told()).toEqual(['ticks-refused system firing']);
    desk.runUntil(at(14, '10:25'), calm);
    expect(desk.told().slice(1)).toEqual(['ticks-refused system resolved']);
  });

  it('are no sign of life', () => {
    const desk = liveDesk(at(14, '10:00'));
    desk.send(calm(at(14, '10:00')), { type: 'halt', instrument: 'A' });
    desk.runUntil(at(14, '10:06'), (now) => calm(now, ['A']));
    expect(desk.told()).toEqual(['feed-silent system firing']);
  });

  it('raise nothing before the open', () => {
    const desk = liveDesk(at(14, '08:30'));
    desk.runUntil(at(14, '09:05'), calm);
    expect([desk.rejects.length, desk.told()]).toEqual([29 * 3, []]);
  });
});

it('counts refusals in time, however seldom it reports a silence', () => {
  const desk = liveDesk(at(14, '10:00'), { silenceStepSeconds: 3_600 });
  desk.send(Array.from({ length: 10 }, () => tick('Z', 1, at(14, '10:00'))));
  desk.runUntil(at(14, '10:02'), healthy());
  expect(desk.told()).toEqual(['ticks-refused system firing']);
});
