import { excessOf, shapeOf } from '../../../platform/json-shape.ts';
import type { Envelope } from '../../log.ts';
import type { Fetched, KafkaRecord } from '../client/record-batch.ts';
import { channelOf, type Input } from './inputs.ts';

/** Reading ahead stops at either limit. Both are well above the largest frame. */
const MOST_RECORDS = 30_000;
const MOST_BYTES = 16 * 2 ** 20;

/** The records of one input partition that have been fetched, but not yet taken. */
export class PartitionBuffer {
  /** What is to be taken stops before this offset. */
  end = Infinity;
  private records: KafkaRecord[] = [];
  private first = 0;
  private bytes = 0;
  private opened?: Envelope;

  constructor(
    readonly input: Input,
    /** Where the next fetch starts. */
    public fetched: number,
  ) {}

  get isFull(): boolean {
    return this.records.length - this.first >= MOST_RECORDS || this.bytes >= MOST_BYTES;
  }

  /** Where a sequencer that took over would have to start. */
  get offset(): number {
    return this.records[this.first]?.offset ?? this.fetched;
  }

  get head(): KafkaRecord | undefined {
    return this.offset < this.end ? this.records[this.first] : undefined;
  }

  /** The head's message. There must be a head. */
  get message(): Envelope {
    return (this.opened ??= envelopeOf(this.records[this.first], this.input));
  }

  add({ records, nextOffset }: Fetched): void {
    this.records = this.records.slice(this.first).concat(records);
    this.first = 0;
    this.fetched = nextOffset;
    for (const { size } of records) this.bytes += size;
  }

  shift(): Envelope {
    const { message } = this;
    this.bytes -= this.records[this.first++].size;
    this.opened = undefined;
    return message;
  }
}

function envelopeOf({ text, batch }: KafkaRecord, input: Input): Envelope {
  const channel = channelOf(input);
  const refused = (message: string): Envelope => ({
    channel,
    value: text,
    refusal: {
      reason: 'malformed',
      message: `${input.topic}, partition ${input.partition}: ${message}`,
    },
  });
  if (batch.isTooLarge) return refused(text);
  const excess = channel === 'feed' && excessOf(shapeOf(text));
  return excess ? refused(`The message is ${excess}.`) : { channel, value: parsed(text) };
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
