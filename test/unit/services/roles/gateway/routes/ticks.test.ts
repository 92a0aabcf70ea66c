import { expect, it } from 'vitest';
import { startGateway } from '../../../../../support/gateway.ts';
import { eventually } from '../../../../../support/monitor.ts';

const tick = { instrument: 'NEW', time: '2020-01-02T10:00:00Z', price: 10 };

it('knows a firm from the message that joins it, and from the log after that', async () => {
  const { api, showRun } = await startGateway();
  const { log, view } = await showRun();
  const post = async (payload) =>
    (await api.inject({ method: 'POST', url: '/api/v1/ticks', payload })).json();
  expect(await post([tick, { type: 'join', id: 'NEW' }, tick])).toMatchObject({
    accepted: 2,
    errors: [{ position: 1, reason: 'unknown_instrument' }],
  });
  await log.commit({ save: { setup: { joined: [{ id: 'NEW', name: 'New' }] } } });
  await eventually(() => view.universe.firms.length === 3);
  expect(await post(tick)).toMatchObject({ accepted: 1 });
});
