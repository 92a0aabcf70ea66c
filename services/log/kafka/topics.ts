import { DAY_MS } from '../../../streams/dates.ts';
import { LIVE_RUN, type RunKey } from '../../../streams/messages/runs.ts';
import type { Topic } from '../log.ts';
import type { TopicSpec } from './client/create-topics.ts';
import type { Partition } from './client/partition.ts';
import type { KafkaSettings } from './settings.ts';

export const INPUT_TOPICS = ['market-ticks', 'cds-ticks', 'commands'] as const;
export type InputTopic = (typeof INPUT_TOPICS)[number];

const ORDERED_TOPICS = [
  'events',
  'journal',
  'readings',
  'alerts',
  'rejects',
  'checkpoints',
  'anchors',
] as const satisfies Topic[];

/**
 * The saved values that have a partition of the state topic to themselves, from the second on:
 * a rare one would be hard to find among a busy one's, and a watcher wants only its own.
 */
export const SAVED_APART = [
  ['sequencer', 'sequencer-series', 'offsets'],
  ['setup'],
  ['engine'],
  ['history', 'annotated'],
  ['board'],
  ['alert-book'],
];
export const STATE_PARTITIONS = SAVED_APART.length + 1;

/** The monitor deletes their old entries itself. */
const TRIMMED: readonly string[] = ['events', 'readings', 'rejects', 'checkpoints', 'anchors'];

export type TopicKind = 'input' | 'ordered' | 'compacted';

/** No more than is needed, since a hosted cluster refuses settings that it does not offer. */
const SETTINGS: Record<TopicKind, TopicSpec['settings']> = {
  input: {
    'cleanup.policy': 'delete',
    'retention.ms': 7 * DAY_MS,
    // Retention goes by a record's timestamp, and a producer might stamp a tick of 2008 as such.
    'message.timestamp.type': 'LogAppendTime',
    'max.message.bytes': 8 * 2 ** 20,
  },
  ordered: { 'cleanup.policy': 'delete', 'retention.ms': -1, 'retention.bytes': -1 },
  // A value that is being read must not vanish because a newer one has just come.
  compacted: { 'cleanup.policy': 'compact', 'min.compaction.lag.ms': 60_000 },
};

export interface OwnTopic extends TopicSpec {
  kind: TopicKind;
  isTrimmed: boolean;
}

type Layout = Pick<KafkaSettings, 'topicPrefix' | 'tickPartitions' | 'topicSettings'>;

function ownTopic(
  topic: string,
  kind: TopicKind,
  partitions: number,
  { topicSettings }: Layout,
): OwnTopic {
  const settings = { ...SETTINGS[kind], ...topicSettings?.all, ...topicSettings?.[kind] };
  const isTrimmed = TRIMMED.includes(topic.slice(topic.lastIndexOf('.') + 1));
  return { topic, kind, partitions, settings, isTrimmed };
}

/** Where replays are announced. */
export function noticesTopic(settings: Layout): OwnTopic {
  return ownTopic(`${settings.topicPrefix}.replays`, 'compacted', 1, settings);
}

/** The run that a topic belongs to, if it is one of the monitor's with this prefix. */
export function runOfTopic(prefix: string, topic: string): RunKey | undefined {
  const lasts = [...INPUT_TOPICS, ...ORDERED_TOPICS, 'state'].join('|');
  const rest = topic.startsWith(`${prefix}.`) ? topic.slice(prefix.length + 1) : '';
  const found = new RegExp(`^([^.]+)(?:\\.(replay-[^.]+))?\\.(?:${lasts})$`).exec(rest);
  return found ? { universe: found[1], run: found.at(2) ?? LIVE_RUN } : undefined;
}

/** The names that one run has in Kafka. */
export class RunTopics {
  private readonly stem: string;
  private readonly groupStem: string;

  constructor(prefix: string, { universe, run }: RunKey) {
    this.stem = [prefix, universe, ...(run === LIVE_RUN ? [] : [run])].join('.');
    // A replay has groups of its own, so that its comings and goings never touch a live run.
    this.groupStem = run === LIVE_RUN ? prefix : this.stem;
  }

  /** Of a topic, a consumer group or a transactional id. */
  name(last: string): string {
    return `${this.stem}.${last}`;
  }

  group(role: string): string {
    return `${this.groupStem}.${role}`;
  }

  ordered(topic: Topic): Partition {
    return { topic: this.name(topic), partition: 0 };
  }

  saved(name: string): Partition {
    const partition = SAVED_APART.findIndex((names) => names.includes(name)) + 1;
    return { topic: this.name('state'), partition };
  }

  specs(layout: Layout): OwnTopic[] {
    const spec = (last: string, kind: TopicKind, partitions: number): OwnTopic =>
      ownTopic(this.name(last), kind, partitions, layout);
    return [
      ...INPUT_TOPICS.map((last) =>
        spec(last, 'input', last === 'commands' ? 1 : layout.tickPartitions),
      ),
      ...ORDERED_TOPICS.map((last) => spec(last, 'ordered', 1)),
      spec('state', 'compacted', STATE_PARTITIONS),
    ];
  }
}
