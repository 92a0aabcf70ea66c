import kafkajs, { type SASLOptions } from 'kafkajs';
import Broker from 'kafkajs/src/broker/index.js';
import ConnectionPool from 'kafkajs/src/network/connectionPool.js';
import RequestQueue from 'kafkajs/src/network/requestQueue/index.js';
import { connect, isIP, type Socket } from 'node:net';
import { connect as connectSecurely, type SecureContext } from 'node:tls';

export type { Broker };

export interface Address {
  host: string;
  port: number;
}

export function addressText({ host, port }: Address): string {
  return `${host}:${port}`;
}

export interface Credentials {
  tls?: SecureContext;
  sasl?: SASLOptions;
}

const CONNECT_MS = 10_000;
const SILENT = new kafkajs.Kafka({ brokers: [], logLevel: kafkajs.logLevel.NOTHING }).logger();

// Left as it is, each connection's queue wakes every millisecond to find that it is empty.
const { scheduleCheckPendingRequests } = RequestQueue.prototype;
RequestQueue.prototype.scheduleCheckPendingRequests = function () {
  if (this.pending.length > 0) scheduleCheckPendingRequests.call(this);
};

/** One socket to one broker. A broker answers a socket's requests in turn, so it takes one. */
export class Connection {
  isOpen = true;
  private readonly broker: Broker;
  private connected?: Promise<void>;
  private socket?: Socket;
  private fail?: (error: Error) => void;

  constructor(
    readonly address: Address,
    private readonly credentials: Credentials,
  ) {
    const connectionPool = new ConnectionPool({
      ...address,
      sasl: credentials.sasl,
      clientId: 'tailwatch',
      logger: SILENT,
      connectionTimeout: CONNECT_MS,
      requestTimeout: CONNECT_MS,
      enforceRequestTimeout: false,
      socketFactory: ({ onConnect }: { onConnect: () => void }) => this.dial(onConnect),
    });
    // It would open a second socket for fetches.
    connectionPool.getConnectionByRequest = () => connectionPool.getConnection();
    this.broker = new Broker({ connectionPool, logger: SILENT, allowAutoTopicCreation: false });
  }

  async ask<Answer>(
    request: (broker: Broker) => Promise<Answer>,
    timeoutMs: number,
  ): Promise<Answer> {
    const timer = setTimeout(() => this.close(`no answer in ${timeoutMs / 1000} s`), timeoutMs);
    try {
      return await new Promise((resolve, reject) => {
        this.fail = reject;
        this.connected ??= this.broker.connect().catch((error: unknown) => {
          this.isOpen = false;
          throw error;
        });
        this.connected.then(() => request(this.broker)).then(resolve, reject);
      });
    } finally {
      clearTimeout(timer);
    }
  }

  /** Fails the request that is under way, if there is one. */
  close(cause = 'the connection was closed'): void {
    const error = new kafkajs.KafkaJSConnectionError(cause);
    this.isOpen = false;
    this.fail?.(error);
    this.socket?.destroy(error);
  }

  private dial(onConnect: () => void): Socket {
    if (!this.isOpen) throw new Error('the connection was closed');
    const { address } = this;
    const secureContext = this.credentials.tls;
    const servername = isIP(address.host) ? undefined : address.host;
    this.socket = secureContext
      ? connectSecurely({ ...address, secureContext, servername }, onConnect)
      : connect(address, onConnect);
    return this.socket
      .setNoDelay(true)
      .setKeepAlive(true, 60_000)
      .on('error', (error: NodeJS.ErrnoException) => this.close(error.message || error.code))
      .on('end', () => this.close('the broker closed the connection'));
  }
}
