import type { WebSocket } from '@fastify/websocket';
import { CLOSE_CODES, type CloseReason, type Notice } from '../../../../streams/messages/socket.ts';
import { WINDOW_SECONDS } from '../access/rate-limit.ts';

/** With this much unsent, nothing more is written until some of it has gone. */
const MOST_BUFFERED_BYTES = 256 * 1024;
const MOST_SILENCE_MS = 60_000;
const MESSAGES_PER_SECOND = 50;
const AS_TEXT = { binary: false };

export interface SocketListener {
  received(text: string): void;
  /** There is room again, after `hasRoom` said that there was none. */
  drained(): void;
}

/** A WebSocket whose buffer, silence and rate of messages are bounded. */
export class BoundedSocket {
  private answeredAt = performance.now();
  private isAwaited = false;
  private window = { endsAt: 0, messages: 0 };

  constructor(
    private readonly socket: WebSocket,
    private readonly listener: SocketListener,
  ) {
    socket.on('pong', () => (this.answeredAt = performance.now()));
    socket.on('ping', (data) => {
      if (this.admits() && this.hasRoom()) socket.pong(data, false, this.written);
    });
    socket.on('message', (data: Buffer) => {
      if (this.admits()) listener.received(data.toString());
    });
  }

  get isOpen(): boolean {
    return this.socket.readyState === this.socket.OPEN;
  }

  hasRoom(): boolean {
    this.isAwaited ||= this.socket.bufferedAmount >= MOST_BUFFERED_BYTES;
    return this.isOpen && !this.isAwaited;
  }

  send(payload: Buffer | string | undefined): void {
    if (payload !== undefined) this.socket.send(payload, AS_TEXT, this.written);
  }

  notify(notice: Notice): void {
    this.send(JSON.stringify(notice));
  }

  /** Pings, which keeps proxies from closing a quiet line, and closes one that does not answer. */
  probe(now: number): void {
    if (now - this.answeredAt > MOST_SILENCE_MS) this.close('too_slow');
    else if (this.hasRoom()) this.socket.ping(undefined, false, this.written);
  }

  close(reason: CloseReason, message?: string): void {
    if (message !== undefined) this.notify({ type: 'error', code: reason, message });
    this.socket.close(CLOSE_CODES[reason], reason);
  }

  private admits(): boolean {
    const now = performance.now();
    if (now >= this.window.endsAt)
      this.window = { endsAt: now + WINDOW_SECONDS * 1000, messages: 0 };
    if (this.isOpen && ++this.window.messages > MESSAGES_PER_SECOND * WINDOW_SECONDS) {
      this.close('too_many_messages', `Send ${MESSAGES_PER_SECOND} messages a second at most.`);
    }
    return this.isOpen;
  }

  private readonly written = (): void => {
    if (!this.isAwaited || this.socket.bufferedAmount >= MOST_BUFFERED_BYTES) return;
    this.isAwaited = false;
    this.listener.drained();
  };
}
