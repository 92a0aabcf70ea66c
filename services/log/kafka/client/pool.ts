import {
  type Address,
  addressText,
  type Broker,
  Connection,
  type Credentials,
} from './connection.ts';

const MOST_IDLE = 16;
const REQUEST_MS = 30_000;

export type Request<Answer> = (broker: Broker) => Promise<Answer>;

/** Lends each request a connection of its own, so that none waits behind a long fetch. */
export class Pool {
  isClosed = false;
  private readonly idle = new Map<string, Connection[]>();
  /** With when each was asked. */
  private readonly busy = new Map<Connection, number>();

  constructor(
    private readonly credentials: Credentials,
    private readonly requestMs = REQUEST_MS,
  ) {}

  async ask<Answer>(
    { host, port }: Address,
    request: Request<Answer>,
    timeoutMs = this.requestMs,
  ): Promise<Answer> {
    if (this.isClosed) throw new Error('The log has been closed.');
    const name = addressText({ host, port });
    const connection = this.idleOf(name).pop() ?? new Connection({ host, port }, this.credentials);
    this.busy.set(connection, performance.now());
    try {
      return await connection.ask(request, timeoutMs);
    } finally {
      this.busy.delete(connection);
      const idle = this.idleOf(name);
      if (connection.isOpen && idle.length < MOST_IDLE) idle.push(connection);
      else connection.close();
    }
  }

  /** The brokers that have owed an answer for this long. */
  slowerThan(ms: number): Address[] {
    const slow = [...this.busy].filter(([, askedAt]) => performance.now() - askedAt > ms);
    return [...new Map(slow.map(([{ address }]) => [addressText(address), address])).values()];
  }

  /** Fails the requests that a broker owes, and forgets its connections. */
  drop(broker: Address, cause: string): void {
    for (const connection of [...this.busy.keys(), ...this.idleOf(addressText(broker))]) {
      if (addressText(connection.address) === addressText(broker)) connection.close(cause);
    }
  }

  close(): void {
    this.isClosed = true;
    for (const connection of [...this.busy.keys(), ...this.idle.values()].flat())
      connection.close();
  }

  private idleOf(name: string): Connection[] {
    const open = this.idle.get(name)?.filter(({ isOpen }) => isOpen) ?? [];
    this.idle.set(name, open);
    return open;
  }
}
