import type { ReplayControl } from '../../../services/gateway/routes/replay.ts';
import type { ReplayStatus } from '../../../services/replay/replay.ts';
import { request, send } from '../api/client.ts';
import { Beat } from './beats.ts';
import { resource } from './resource.ts';

const POLL_MS = 700;
const controlBeat = new Beat(0);

export const replayStatus = resource(() => request<ReplayStatus>('replay'), POLL_MS, controlBeat);

export async function controlReplay(control: ReplayControl): Promise<void> {
  await send('POST', 'replay', control);
  controlBeat.request();
}
