import Lz4 from '@2l/kafkajs-lz4';
import { decompress as unzstd } from 'fzstd';
import snappy from 'kafkajs-snappy';
import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';

export interface KafkaRecord {
  offset: number;
  /** When the broker stored it, or what its producer said if the topic is set to keep that. */
  time: number;
  producerId: bigint;
  key: string;
  value: Buffer;
  headers?: Map<string, string>;
}

export interface AbortedTransaction {
  producerId: bigint;
  firstOffset: number;
}

export interface Fetched {
  /** Those of committed transactions, and those that were in none. */
  records: KafkaRecord[];
  nextOffset: number;
}

/** Where a batch's fields lie. See "Record Batch" in Kafka's protocol documentation. */
const AT = {
  length: 8,
  attributes: 21,
  lastDelta: 23,
  maxTime: 35,
  producerId: 43,
  count: 57,
  records: 61,
};
const [CODEC, TRANSACTIONAL, CONTROL] = [0x07, 0x10, 0x20];

const lz4 = new (Lz4 as unknown as typeof Lz4.default)().codec();
const DECOMPRESSORS: readonly ((bytes: Buffer) => Buffer | Promise<Buffer>)[] = [
  (bytes) => bytes,
  promisify(gunzip),
  (bytes) => snappy().decompress(bytes),
  (bytes) => lz4.decompress(bytes),
  (bytes) => Buffer.from(unzstd(bytes)),
];

/**
 * The records from `offset` on, out of a partition's batches, the last of which may be cut short.
 * kafkajs's own decoder overflows the stack on a batch of some 125,000 records, which any producer
 * can send, and takes a record whose key is four zero bytes for the end of an aborted transaction.
 */
export async function decodeBatches(
  bytes: Buffer,
  offset: number,
  aborted: readonly AbortedTransaction[],
): Promise<Fetched> {
  const fetched: Fetched = { records: [], nextOffset: offset };
  const coming = aborted.toSorted((a, b) => b.firstOffset - a.firstOffset);
  const aborting = new Set<bigint>();
  for (let rest = bytes; rest.length >= AT.records;) {
    const size = AT.length + 4 + rest.readInt32BE(AT.length);
    if (size > rest.length) break;
    const batch = rest.subarray(0, size);
    rest = rest.subarray(size);
    const last = Number(batch.readBigInt64BE()) + batch.readInt32BE(AT.lastDelta);
    const [attributes, producerId] = [
      batch.readInt16BE(AT.attributes),
      batch.readBigInt64BE(AT.producerId),
    ];
    for (let next; (next = coming.at(-1)) && next.firstOffset <= last; coming.pop()) {
      aborting.add(next.producerId);
    }
    if (attributes & CONTROL) aborting.delete(producerId);
    else if (!(attributes & TRANSACTIONAL && aborting.has(producerId))) {
      const body = await DECOMPRESSORS[attributes & CODEC](batch.subarray(AT.records));
      decodeRecords(batch, new Cursor(body), offset, fetched.records);
    }
    fetched.nextOffset = Math.max(fetched.nextOffset, last + 1);
  }
  return fetched;
}

function decodeRecords(batch: Buffer, cursor: Cursor, from: number, records: KafkaRecord[]): void {
  const firstOffset = Number(batch.readBigInt64BE());
  const time = Number(batch.readBigInt64BE(AT.maxTime));
  const producerId = batch.readBigInt64BE(AT.producerId);
  for (let left = batch.readInt32BE(AT.count); left > 0; left--) {
    // Its length, its attributes and its own time.
    for (let field = 0; field < 3; field++) cursor.integer();
    const offset = firstOffset + cursor.integer();
    const [key, value] = [cursor.text(), cursor.bytes()];
    let headers;
    for (let count = cursor.integer(); count > 0; count--) {
      (headers ??= new Map<string, string>()).set(cursor.text(), cursor.text());
    }
    if (offset >= from) records.push({ offset, time, producerId, key, value, headers });
  }
}

class Cursor {
  private at = 0;

  constructor(private readonly buffer: Buffer) {}

  /** Seven bits to a byte, lowest first, with the sign in the lowest bit of all. */
  integer(): number {
    let value = 0;
    for (let scale = 1, byte = 0x80; byte & 0x80; scale *= 128) {
      byte = this.buffer[this.at++];
      value += (byte & 0x7f) * scale;
    }
    return value % 2 === 0 ? value / 2 : -(value + 1) / 2;
  }

  /** Empty for a null. */
  bytes(): Buffer {
    const length = Math.max(0, this.integer());
    return this.buffer.subarray(this.at, (this.at += length));
  }

  text(): string {
    const length = this.integer();
    return length > 0 ? this.buffer.toString('utf8', this.at, (this.at += length)) : '';
  }
}
