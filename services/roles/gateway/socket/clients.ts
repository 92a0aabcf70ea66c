import type { WebSocket } from '@fastify/websocket';
import { auditTime, Subscription } from 'rxjs';
import type { AlertFilter } from '../../../../streams/messages/alert-filter.ts';
import { shown } from '../../../../streams/schema/explain.ts';
import type { RunView } from '../run-view.ts';
import type { ServedRuns } from '../served-runs.ts';
import { Client } from './client.ts';
import { type Positions, positionsAt } from './cursor.ts';
import { Payloads } from './payloads.ts';

const HEARTBEAT_MS = 3_000;
const BOOK_NOTICE_MS = 250;
const PING_MS = 15_000;

export interface Joining {
  /** A sentence instead, if its cursor is unknown. */
  start: Positions | string;
  filter: AlertFilter;
  /** False once its session has ended. */
  isAllowed: () => boolean;
}

/** All the sockets, and the runs that they follow. */
export class Clients {
  private readonly clients = new Map<Client, Joining['isAllowed']>();
  private readonly runs = new Map<string, Payloads>();
  private readonly following = new Map<string, Subscription>();
  private readonly timers = [
    setInterval(() => this.sendHeartbeat(), HEARTBEAT_MS).unref(),
    setInterval(() => this.probe(), PING_MS).unref(),
  ];

  constructor(served: ServedRuns) {
    served.loaded.subscribe((view) => this.follow(view));
  }

  get size(): number {
    return this.clients.size;
  }

  /** Serves a socket until it closes. */
  async serve(socket: WebSocket, { start, filter, isAllowed }: Joining): Promise<void> {
    const isKnown = typeof start !== 'string';
    const client = new Client(socket, this.runs, isKnown ? start : new Map<string, 0>(), filter);
    if (!isKnown) client.socket.close('cursor_unknown', start);
    this.clients.set(client, isAllowed);
    socket.on('close', () => this.clients.delete(client));
    await client.run().catch((error: unknown) => {
      client.socket.close('internal_error');
      throw error;
    });
  }

  close(): void {
    for (const timer of this.timers) clearInterval(timer);
    for (const client of this.clients.keys()) client.socket.close('shutting_down');
  }

  private follow(view: RunView): void {
    const [{ id }, run, following] = [view.universe, new Payloads(view), new Subscription()];
    this.following.get(id)?.unsubscribe();
    this.following.set(id, following);
    this.runs.set(id, run);
    following.add(
      view.readings.subscribe((batch) => {
        run.forgetReadings();
        for (const client of this.clients.keys()) client.offer(batch, run);
      }),
    );
    following.add(
      view.alerts.grown.subscribe(() => {
        for (const client of this.clients.keys()) client.alerted();
      }),
    );
    following.add(
      view.alertBooks.pipe(auditTime(BOOK_NOTICE_MS)).subscribe(() => {
        for (const client of this.clients.keys()) client.bookChanged(id);
      }),
    );
    for (const client of this.clients.keys()) client.switched(run);
  }

  private sendHeartbeat(): void {
    const time = new Date().toISOString();
    for (const [client, isAllowed] of this.clients) {
      if (isAllowed()) client.sendHeartbeat(time);
      else client.socket.close('signed_out');
    }
  }

  private probe(): void {
    const now = performance.now();
    for (const client of this.clients.keys()) client.socket.probe(now);
  }
}

/** Where a client of these views starts: at its cursor, or with none at the present. */
export async function startOf(
  views: readonly RunView[],
  cursor: string | undefined,
): Promise<Joining['start']> {
  const stored = await Promise.all(views.map(({ alerts }) => alerts.storedSeq()));
  const universes = views.map(({ universe }) => universe.id);
  if (cursor === undefined) return new Map(universes.map((id, index) => [id, stored[index]]));
  const positions = positionsAt(cursor, universes);
  if (positions && [...positions.values()].every((seq, index) => seq <= stored[index])) {
    return positions;
  }
  return `This monitor gave out no cursor ${shown(cursor)}. Use since=0 for all that is kept.`;
}
