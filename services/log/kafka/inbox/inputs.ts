import type { Message } from 'kafkajs';
import { type Channel, type Envelope, isMark } from '../../log.ts';
import type { Cluster } from '../client/cluster.ts';
import { partitionCount } from '../client/create-topics.ts';
import type { Partition } from '../client/partition.ts';
import type { Batch } from '../client/produce.ts';
import { INPUT_TOPICS, type InputTopic, type RunTopics } from '../topics.ts';

/** A partition of one of the topics that the sequencer reads. */
export interface Input extends Partition {
  kind: InputTopic;
}

/** The header that gives a replayed message's frame and its position in it, as `41:7`. */
export const PLACE = 'place';

export function channelOf({ kind }: Input): Channel {
  return kind === 'commands' ? 'commands' : 'feed';
}

/** The commands come last. */
export async function inputsOf(cluster: Cluster, topics: RunTopics): Promise<Input[]> {
  const inputs: Input[] = [];
  for (const kind of INPUT_TOPICS) {
    const topic = topics.name(kind);
    const count = await partitionCount(cluster, topic);
    for (let partition = 0; partition < count; partition++) inputs.push({ kind, topic, partition });
  }
  return inputs;
}

/**
 * A replay's frames are spread over the partitions, and each frame's mark goes to all of them.
 * Other messages go to their channel's first partition, where they stay together and in order.
 */
export function route(
  inputs: readonly Input[],
  messages: readonly Envelope[],
  isReplay: boolean,
): Batch[] {
  const batches = inputs.map((input) => ({ ...input, messages: [] as Message[] }));
  const [market, cds, commands] = INPUT_TOPICS.map((kind) =>
    batches.filter((batch) => batch.kind === kind),
  );
  let unmarked: Envelope[] = [];
  for (const message of messages) {
    unmarked.push(message);
    if (!(isReplay && isMark(message))) continue;
    for (const [position, each] of unmarked.entries()) {
      const isCds = (each.value as { type?: unknown }).type === 'cds';
      const among = each.channel === 'commands' ? commands : isCds ? cds : market;
      const headers = { [PLACE]: `${message.value.frame}:${position}` };
      const record = { value: JSON.stringify(each.value), headers };
      const targets = each === message ? batches : [among[position % among.length]];
      for (const batch of targets) batch.messages.push(record);
    }
    unmarked = [];
  }
  for (const { channel, value } of unmarked) {
    (channel === 'feed' ? market : commands)[0].messages.push({ value: JSON.stringify(value) });
  }
  return batches.filter((batch) => batch.messages.length > 0);
}
