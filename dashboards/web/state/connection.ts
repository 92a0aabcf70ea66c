import { batch, signal } from '@preact/signals';
import type { ReadingBatch } from '../../../streams/messages/readings.ts';
import type { SessionResponse } from '../../../streams/messages/rest/session.ts';
import type {
  UniverseResponse,
  UniversesResponse,
} from '../../../streams/messages/rest/universe.ts';
import type { ServerMessage, Snapshot } from '../../../streams/messages/socket.ts';
import { explainFailure, get, needsToken, request } from '../api/client.ts';
import { listen } from '../api/socket.ts';
import { takeClose } from './history.ts';
import { clearReadings, takeBatch } from './latest-readings.ts';
import { universeId } from './route.ts';
import { session } from './session.ts';
import { alertTrigger, closeTrigger, epoch, paintTrigger, tickTrigger } from './triggers.ts';
import { loadedUniverse, universes } from './universe.ts';

const RETRY_MS = 1_000;
const REVIEW_MS = 15_000;

type Connection = { state: 'connecting' | 'open' } | { state: 'lost'; since: Date; reason: string };

export const connection = signal<Connection>({ state: 'connecting' });

let attempt = new AbortController();
let revision = 0;

/** Starts afresh, as after a change of run. */
export function reconnect(): void {
  attempt.abort();
}

/** Each new connection fetches everything again, so what happened in between leaves no gap. */
export async function stayConnected(): Promise<never> {
  universeId.subscribe(reconnect);
  for (;;) {
    const { signal } = (attempt = new AbortController());
    const reason = await connect(signal).then(
      () => 'The monitor’s stream has ended.',
      explainFailure,
    );
    if (signal.aborted) continue;
    const before = connection.peek();
    const since = before.state === 'lost' ? before.since : new Date();
    connection.value = needsToken.peek()
      ? { state: 'connecting' }
      : { state: 'lost', since, reason };
    await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
  }
}

async function connect(signal: AbortSignal): Promise<void> {
  const caller = await request<SessionResponse>('session');
  batch(() => {
    session.value = caller;
    needsToken.value = !caller.scopes.includes('read');
  });
  if (needsToken.value) return;
  universes.value = (await request<UniversesResponse>('universes')).universes;
  const id = universeId.peek() ?? universes.value.at(0)?.id;
  const described = await get<UniverseResponse>('universe', { universe: id });
  if (signal.aborted) return;
  const opened = (): void =>
    batch(() => {
      clearReadings();
      loadedUniverse.value = described;
      connection.value = { state: 'open' };
      epoch.value += 1;
    });
  const review = setInterval(() => void reviewUniverse(signal), REVIEW_MS);
  await listen(described.id, { opened, received }, signal);
  clearInterval(review);
}

/** Firms join and settings change while the page is open. */
async function reviewUniverse(signal: AbortSignal): Promise<void> {
  const described = await get<UniverseResponse>('universe').catch(() => undefined);
  const isSame = JSON.stringify(described) === JSON.stringify(loadedUniverse.peek());
  if (described && !isSame && !signal.aborted) reconnect();
}

function received(message: ServerMessage): void {
  if (message.type === 'alert') alertTrigger.request();
  else if ('run' in message && message.run !== loadedUniverse.peek()?.run) reconnect();
  else if (message.type === 'readings') receivedReadings(message);
  // Ages grow while nothing comes.
  else if (message.type === 'heartbeat') paintTrigger.request();
}

function receivedReadings(readings: ReadingBatch | Snapshot): void {
  // A snapshot answers a new subscription, or stands in for batches that were missed.
  const isSnapshot = 'snapshot' in readings;
  if (isSnapshot) clearReadings();
  else if (readings.phase === 'close') takeClose(readings);
  takeBatch(readings);
  tickTrigger.request();
  if (isSnapshot || readings.phase === 'close') closeTrigger.request();
  if (readings.revision > revision) epoch.value += 1;
  revision = readings.revision;
}
