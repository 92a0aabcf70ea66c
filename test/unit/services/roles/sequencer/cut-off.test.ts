import { expect, it } from 'vitest';
import { at, calm, close, LEVELS, liveDesk, tick } from '../../../../support/live-desk.ts';

const frozen = (now) => Object.entries(LEVELS).map(([id, price]) => tick(id, price, now));

it.each([
  ['sound', calm, undefined],
  ['silent', () => [], ['MKT', 'A', 'B']],
  ['frozen', frozen, ['MKT', 'A', 'B']],
  ['without one firm', (now) => calm(now, ['MKT', 'A']), ['B']],
])(
  'judges the close of a feed that was %s at the bell, and still does when it is back',
  (_, ticksAt, cutOff) => {
    const desk = liveDesk(at(14, '15:30'));
    desk.send(calm(at(14, '15:30')));
    desk.runUntil(at(14, '16:59'), ticksAt);
    desk.runUntil(at(15, '09:00'));
    desk.runUntil(at(15, '09:05'), calm);
    expect(desk.events.findLast(({ type }) => type === 'close').cutOff).toEqual(cutOff);
    expect(desk.told().filter((each) => each.startsWith('close-doubtful'))).toEqual(
      cutOff ? ['close-doubtful system firing'] : [],
    );
  },
);

it('tells of a close that is five times the last, unless a split explains it', () => {
  const desk = liveDesk(at(14, '18:00'));
  desk.send(
    { type: 'split', instrument: 'B', date: '2023-11-14', ratio: 0.2 },
    close('2023-11-14', { ...LEVELS, A: 500, B: 350 }),
  );
  expect(desk.alerts).toMatchObject([{ rule: 'price-leap', subject: 'A', value: 5, data: true }]);
});
