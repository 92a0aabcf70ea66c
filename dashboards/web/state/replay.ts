import { computed } from '@preact/signals';
import type { ReplayControl, ReplayStatus } from '../../../streams/messages/rest/replay.ts';
import { request, send } from '../api/client.ts';
import { now } from './latest-readings.ts';
import { resource } from './resource.ts';
import { Trigger } from './triggers.ts';
import { universe } from './universe.ts';

const POLL_MS = 700;
const controlTrigger = new Trigger(0);

export const replayStatus = resource(
  () => request<ReplayStatus>('replay'),
  POLL_MS,
  controlTrigger,
);

/** A replay's status, while it is warming up and has nothing to show. */
export const warmUp = computed(() => {
  const status = universe().replay && !now() ? replayStatus.value.data : undefined;
  return status?.state === 'warming_up' ? status : undefined;
});

export async function controlReplay(control: ReplayControl): Promise<void> {
  await send('POST', 'replay', control);
  controlTrigger.request();
}

export interface ControlProps {
  status: ReplayStatus;
  control: (control: ReplayControl) => void;
}
