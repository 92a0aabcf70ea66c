import { AdminCommands } from './admin-commands.ts';
import type { Client } from './client/client.ts';
import { addressText } from './client/connection.ts';
import { type Operation, settingsOf, topicStates, type TopicState } from './client/describe.ts';
import type { OwnTopic, TopicKind } from './topics.ts';

/** What is wrong with a topic's set-up, and the command that mends it. */
export interface Fault {
  text: string;
  /** It loses data or stops a role. Any other is only warned of. */
  isGrave: boolean;
}

interface Requirement {
  setting: string;
  kinds: readonly TopicKind[];
  /** A value that meets it. */
  right: string;
  isMet?: (value: string, topic: TopicState) => boolean;
  otherwise: string;
  isGrave?: false;
}

const ALL: TopicKind[] = ['input', 'ordered', 'compacted'];
const DELETES = 'Kafka would delete what must be kept';

const REQUIREMENTS: Requirement[] = [
  { setting: 'retention.ms', kinds: ['ordered'], right: '-1', otherwise: DELETES },
  { setting: 'retention.bytes', kinds: ['ordered'], right: '-1', otherwise: DELETES },
  {
    setting: 'cleanup.policy',
    kinds: ['input', 'ordered'],
    right: 'delete',
    otherwise: 'records would be compacted away or refused',
  },
  { setting: 'cleanup.policy', kinds: ['compacted'], right: 'compact', otherwise: DELETES },
  {
    setting: 'max.message.bytes',
    kinds: ['ordered', 'compacted'],
    right: '1048588',
    isMet: (bytes) => Number(bytes) >= 1e6,
    otherwise: 'a large record would be refused',
  },
  {
    setting: 'unclean.leader.election.enable',
    kinds: ALL,
    right: 'false',
    isMet: (value, { replicas }) => value === 'false' || replicas === 1,
    otherwise: 'a replica that lacks acknowledged records could take over',
  },
  {
    setting: 'min.insync.replicas',
    kinds: ALL,
    right: '2',
    isMet: (count, { replicas }) => Number(count) > 1 || replicas < 3,
    otherwise: 'a record may be acknowledged while one broker alone has it',
    isGrave: false,
  },
  {
    setting: 'min.compaction.lag.ms',
    kinds: ['compacted'],
    right: '60000',
    isMet: (ms) => Number(ms) >= 60_000,
    otherwise: 'a value may vanish while it is being read',
    isGrave: false,
  },
  {
    setting: 'message.timestamp.type',
    kinds: ['input'],
    right: 'LogAppendTime',
    otherwise: 'a tick with an old timestamp may expire unread',
    isGrave: false,
  },
];
const SETTING_NAMES = [...new Set(REQUIREMENTS.map(({ setting }) => setting))];

export function adminCommandsFor({ settings }: Client): AdminCommands {
  const { brokers, topicPrefix, sasl } = settings;
  const principal = sasl && 'username' in sasl ? `User:${sasl.username}` : undefined;
  return new AdminCommands(addressText(brokers[0]), topicPrefix, principal);
}

/** Of those topics that exist. A process that `writes` results needs every right on them. */
export async function topicFaults(
  client: Client,
  topics: readonly OwnTopic[],
  { writes }: { writes: boolean },
): Promise<Fault[]> {
  const commands = adminCommandsFor(client);
  const states = await topicStates(
    client.cluster,
    topics.map(({ topic }) => topic),
  );
  const found = topics.flatMap((own) => {
    const state = states.get(own.topic);
    return state && (state.exists || !state.may('Describe')) ? [{ ...own, state }] : [];
  });
  const lacking = (operation: Operation, among = found): string[] =>
    among.filter(({ state }) => !state.may(operation)).map(({ topic }) => topic);
  const rightFault = (
    operation: Operation,
    otherwise: string,
    isGrave: boolean,
    among = found,
  ): Fault[] => {
    const names = lacking(operation, among).join(', ');
    const mend = commands.allow('topic', [operation]);
    return names
      ? [
          {
            text: `The right ${operation} is lacking on ${names}, so ${otherwise}. Run: ${mend}`,
            isGrave,
          },
        ]
      : [];
  };
  const shown = found.filter(({ state }) => state.may('DescribeConfigs')).map(({ topic }) => topic);
  const settings =
    shown.length > 0 ? await settingsOf(client.cluster, 'topic', shown, SETTING_NAMES) : undefined;
  return [
    ...rightFault('Read', 'they cannot be read', writes),
    ...(writes ? rightFault('Write', 'nothing can be stored', true) : []),
    ...(writes
      ? rightFault(
          'Delete',
          'old entries cannot be trimmed',
          true,
          found.filter(({ isTrimmed }) => isTrimmed),
        )
      : []),
    ...rightFault('DescribeConfigs', 'a retention that loses data would go unnoticed', false),
    ...found.flatMap(({ topic, kind, partitions, settings: asked, state }): Fault[] => {
      const unmet = REQUIREMENTS.flatMap(
        ({ setting, kinds, right, isMet, otherwise, isGrave = true }) => {
          const value = settings?.get(topic)?.[setting] ?? right;
          if (!kinds.includes(kind) || (isMet?.(value, state) ?? value === right)) return [];
          // Its user has left it to the cluster.
          if (!isGrave && asked[setting] === null) return [];
          const mend = commands.set(topic, setting, right);
          return [
            { text: `${topic} has ${setting}=${value}, so ${otherwise}. Run: ${mend}`, isGrave },
          ];
        },
      );
      if (kind === 'input' || !state.exists || state.partitions >= partitions) return unmet;
      const text = `${topic} has too few partitions. Give it ${partitions}: ${commands.partition(topic, partitions)}`;
      return [{ text, isGrave: true }, ...unmet];
    }),
  ];
}
