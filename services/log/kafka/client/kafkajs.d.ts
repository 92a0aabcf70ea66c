// The parts of kafkajs 2.2.4 that lie below its documented surface, which is why it is pinned.

declare module 'kafkajs/src/network/connectionPool.js' {
  export default class ConnectionPool {
    constructor(options: object);
    getConnection(): Promise<unknown>;
    getConnectionByRequest: () => Promise<unknown>;
    send<Answer>(protocol: {
      request: unknown;
      response: { decode(bytes: Buffer): Promise<Answer>; parse(answer: Answer): Answer };
    }): Promise<Answer>;
  }
}

declare module 'kafkajs/src/network/requestQueue/index.js' {
  export default class RequestQueue {
    pending: unknown[];
    scheduleCheckPendingRequests: (this: RequestQueue) => void;
  }
}

declare module 'kafkajs/src/protocol/requests/fetch/v11/request.js' {
  export default function fetchRequest(fields: object): unknown;
}

declare module 'kafkajs/src/protocol/requests/createTopics/v3/request.js' {
  export default function createTopicsRequest(fields: object): unknown;
}

declare module 'kafkajs/src/protocol/requests/createTopics/v3/response.js' {
  const response: {
    decode: (bytes: Buffer) => Promise<{
      topicErrors: { topic: string; errorCode: number; errorMessage: string | null }[];
    }>;
  };
  export default response;
}

declare module 'kafkajs/src/protocol/encoder.js' {
  export default class Encoder {
    writeArray(items: readonly string[]): this;
    writeBoolean(value: boolean): this;
  }
}

declare module 'kafkajs/src/protocol/decoder.js' {
  export default class Decoder {
    constructor(bytes: Buffer);
    readBoolean(): boolean;
    readInt16(): number;
    readInt32(): number;
    readInt64(): { toString(): string };
    readString(): string;
    readBytes(): Buffer | null;
    readArray<Item>(readItem: () => Item): Item[];
  }
}

declare module 'kafkajs/src/protocol/error.js' {
  export function createErrorFromCode(code: number): Error;
}

declare module 'kafkajs/src/broker/index.js' {
  import type { BrokerMetadata, DescribeConfigResponse } from 'kafkajs';
  import type ConnectionPool from 'kafkajs/src/network/connectionPool.js';

  interface Offsets {
    responses: { topic: string; partitions: { partition: number; offset: string }[] }[];
  }

  export default class Broker {
    constructor(options: object);
    connectionPool: ConnectionPool;
    connect(): Promise<void>;
    apiVersions(): Promise<unknown>;
    metadata(topics: string[]): Promise<BrokerMetadata>;
    describeConfigs(request: object): Promise<DescribeConfigResponse>;
    deleteTopics(request: object): Promise<unknown>;
    produce(request: object): Promise<unknown>;
    listOffsets(request: object): Promise<Offsets>;
    deleteRecords(request: object): Promise<unknown>;
    findGroupCoordinator(request: object): Promise<{ coordinator: { host: string; port: number } }>;
    initProducerId(request: object): Promise<{ producerId: string; producerEpoch: number }>;
    addPartitionsToTxn(request: object): Promise<unknown>;
    endTxn(request: object): Promise<unknown>;
    joinGroup(request: object): Promise<{
      generationId: number;
      memberId: string;
      members: { memberId: string; memberMetadata: Buffer }[];
    }>;
    syncGroup(request: object): Promise<{ memberAssignment: Buffer }>;
    heartbeat(request: object): Promise<unknown>;
    leaveGroup(request: object): Promise<unknown>;
    offsetCommit(request: object): Promise<unknown>;
    offsetFetch(request: object): Promise<Offsets>;
  }
}

declare module 'kafkajs-snappy' {
  export default function snappy(): { decompress(bytes: Buffer): Promise<Buffer> };
}
