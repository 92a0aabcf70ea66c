import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder } from '../../support/cli.ts';
import { onServices } from '../../support/kafka.ts';
import { eventually, startMonitor } from '../../support/monitor.ts';
import { startReceiver } from '../../support/receiver.ts';

it('shows and alerts of a failing receiver when the notifier is a process of its own', async () => {
  const folder = scratchFolder();
  const [gone, desk] = [await startReceiver(() => [410, {}, 'no_service']), await startReceiver()];
  const { flags } = onServices(folder, {
    universe: {
      firms: [{ id: 'A' }],
      measures: ['price'],
      calendar: { timeZone: 'UTC', open: '09:00', close: '17:00' },
    },
    receivers: [
      { name: 'switch', type: 'heartbeat', url: gone.url, alertAfterSeconds: 0 },
      { name: 'desk', type: 'slack', url: desk.url, groupWaitSeconds: 0 },
    ],
  });
  const serve = (roles) =>
    startMonitor(['serve', ...flags, '--role', roles, '--data-dir', join(folder, roles)]);
  const [gateway] = await Promise.all([
    serve('sequencer,engine,history,gateway'),
    serve('notifier'),
  ]);

  const { body } = await eventually(() => desk.requests[0]);
  expect(body.text).toBe('Receivers that keep failing: switch.');
  await eventually(async () => (await gateway.get('/receivers')).receivers[0].state === 'failing');
  const { receivers } = await gateway.get('/receivers');
  expect(receivers[0].lastFailure.cause).toBe('it answered 410 (no_service)');
});
