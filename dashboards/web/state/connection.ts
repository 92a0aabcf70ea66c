import { batch, signal } from '@preact/signals';
import type { ReadingFilter } from '../../../services/gateway/board.ts';
import type { ReadingsResponse } from '../../../services/gateway/routes/readings.ts';
import type { UniverseResponse } from '../../../services/gateway/routes/universe.ts';
import type { ReadingBatch } from '../../../streams/messages/readings.ts';
import { explainFailure, get, needsToken, request } from '../api/client.ts';
import { listen, type SocketMessage } from '../api/socket.ts';
import { alertBeat, closeBeat, epoch, tickBeat } from './beats.ts';
import { clearBoard, takeBatch, takeSnapshot } from './board.ts';
import { takeClose } from './history.ts';
import { universeId } from './route.ts';
import { loadedUniverse, universes } from './universe.ts';

const RETRY_MS = 1_000;
const REVIEW_MS = 15_000;

type Connection = { state: 'connecting' | 'open' } | { state: 'lost'; since: Date; reason: string };

export const connection = signal<Connection>({ state: 'connecting' });

let session = new AbortController();
let revision = 0;

/** Starts afresh, as after a change of run. */
export function reconnect(): void {
  session.abort();
}

/** Each new connection fetches everything again, so what happened in between leaves no gap. */
export async function stayConnected(): Promise<never> {
  universeId.subscribe(reconnect);
  for (;;) {
    const { signal } = (session = new AbortController());
    let reason = 'The connection to the monitor is lost.';
    try {
      if (!needsToken.peek()) await connect(signal);
    } catch (error) {
      reason = explainFailure(error);
    }
    if (signal.aborted) continue;
    const before = connection.peek();
    const since = before.state === 'lost' ? before.since : new Date();
    connection.value = { state: 'lost', since, reason };
    await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
  }
}

async function connect(signal: AbortSignal): Promise<void> {
  const listed = await request<{ universes: UniverseResponse[] }>('universes');
  universes.value = listed.universes;
  const id = universeId.peek() ?? listed.universes.at(0)?.id;
  const described = await get<UniverseResponse>('universe', { universe: id });
  if (signal.aborted) return;
  const opened = (): void =>
    batch(() => {
      clearBoard();
      loadedUniverse.value = described;
      connection.value = { state: 'open' };
      epoch.value += 1;
    });
  const subscribed = (filter: ReadingFilter): void => void fetchSnapshot(filter, signal);
  const review = setInterval(() => void reviewUniverse(signal), REVIEW_MS);
  await listen(described.id, { opened, subscribed, received }, signal);
  clearInterval(review);
}

/** Firms join and settings change while the page is open. */
async function reviewUniverse(signal: AbortSignal): Promise<void> {
  const described = await get<UniverseResponse>('universe').catch(() => undefined);
  const known = loadedUniverse.peek();
  if (!described || signal.aborted || JSON.stringify(described) === JSON.stringify(known)) return;
  reconnect();
}

async function fetchSnapshot(filter: ReadingFilter, signal: AbortSignal): Promise<void> {
  try {
    const snapshot = await get<ReadingsResponse>('readings', {
      measure: filter.measures?.join(),
      subject: filter.subjects?.join(),
    });
    if (!signal.aborted) takeSnapshot(snapshot);
  } catch {
    setTimeout(() => !signal.aborted && reconnect(), RETRY_MS);
  }
}

function received(message: SocketMessage): void {
  if (message.type === 'alert') alertBeat.request();
  else if (message.type === 'run') reconnect();
  else if (message.type === 'readings') receivedReadings(message);
}

function receivedReadings(readings: ReadingBatch): void {
  if (readings.revision > revision) epoch.value += 1;
  revision = readings.revision;
  takeBatch(readings);
  tickBeat.request();
  if (readings.phase !== 'close') return;
  takeClose(readings);
  closeBeat.request();
}
