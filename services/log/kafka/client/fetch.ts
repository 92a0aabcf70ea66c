import Decoder from 'kafkajs/src/protocol/decoder.js';
import { createErrorFromCode } from 'kafkajs/src/protocol/error.js';
import fetchRequest from 'kafkajs/src/protocol/requests/fetch/v11/request.js';
import type { Broker } from './connection.ts';
import { byTopic, nameOf, type Partition } from './partition.ts';
import { type AbortedTransaction, decodeBatches, type Fetched } from './record-batch.ts';

export interface Position extends Partition {
  offset: number;
}

interface Answer {
  errorCode: number;
  aborted: AbortedTransaction[];
  batches: Buffer;
}

const MOST_BYTES = 2 ** 20;

/**
 * What follows each position, or its error. Waits up to `waitMs` for any of them to have something.
 * A first batch comes whole even if it is larger than `maxBytes`.
 */
export async function fetchFrom(
  broker: Broker,
  positions: readonly Position[],
  waitMs: number,
  maxBytes = MOST_BYTES,
): Promise<(Fetched | Error)[]> {
  const request = fetchRequest({
    replicaId: -1,
    maxWaitTime: waitMs,
    minBytes: 1,
    maxBytes: 16 * MOST_BYTES,
    topics: byTopic(positions, ({ partition, offset }) => ({
      partition,
      fetchOffset: offset,
      maxBytes,
    })),
  });
  const answers = await broker.connectionPool.send({
    request,
    response: { decode: (bytes) => Promise.resolve(answersIn(bytes)), parse: (same) => same },
  });
  return Promise.all(
    positions.map(async (position) => {
      const { errorCode, aborted, batches } = answers.get(nameOf(position)) as Answer;
      if (errorCode !== 0) return createErrorFromCode(errorCode);
      return decodeBatches(batches, position.offset, aborted);
    }),
  );
}

/** Reads version 11 of the response, and leaves the batches as they are. */
function answersIn(bytes: Buffer): Map<string, Answer> {
  const decoder = new Decoder(bytes);
  const answers = new Map<string, Answer>();
  const [, errorCode] = [decoder.readInt32(), decoder.readInt16(), decoder.readInt32()];
  if (errorCode !== 0) throw createErrorFromCode(errorCode);
  decoder.readArray(() => {
    const topic = decoder.readString();
    decoder.readArray(() => {
      const [partition, errorCode] = [decoder.readInt32(), decoder.readInt16()];
      // The partition's end, its stable end and its start.
      for (let field = 0; field < 3; field++) decoder.readInt64();
      const aborted = decoder.readArray(() => ({
        producerId: BigInt(decoder.readInt64().toString()),
        firstOffset: Number(decoder.readInt64().toString()),
      }));
      const [, batches] = [decoder.readInt32(), decoder.readBytes() ?? Buffer.alloc(0)];
      answers.set(nameOf({ topic, partition }), { errorCode, aborted, batches });
    });
  });
  return answers;
}
