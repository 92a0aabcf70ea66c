import { expect, it } from 'vitest';
import { at, calm, close, liveDesk } from '../../../../support/live-desk.ts';

it.each([
  ['a tick', calm(at(16, '15:00:00'))],
  ['a close', [close('2023-11-16')]],
])('says after which close sessions are missing, when %s ends the downtime', (_, messages) => {
  const desk = liveDesk(at(16, messages.length > 1 ? '15:00:01' : '22:00:00'));
  desk.send(messages);
  expect(desk.alerts.find(({ rule }) => rule === 'sessions-missed').summary).toMatch(
    /no close for is 2; the first comes after the close of 2023-11-13\.$/,
  );
});
