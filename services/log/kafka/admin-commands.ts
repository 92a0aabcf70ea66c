// Commands for Kafka's own tools, which an administrator can run as they stand.
import { configOf, type TopicSpec } from './client/create-topics.ts';

type Resource = 'topic' | 'group' | 'transactional-id';

/** All that a monitor needs once its topics are there. */
export const RIGHTS: [Resource, string[]][] = [
  ['topic', ['Read', 'Write', 'Delete', 'DescribeConfigs']],
  ['group', ['Read']],
  ['transactional-id', ['Write']],
];

export class AdminCommands {
  private readonly access: string;

  constructor(
    server: string,
    private readonly prefix: string,
    private readonly principal = 'User:<name>',
  ) {
    this.access = `--bootstrap-server ${server}`;
  }

  create(spec: TopicSpec, replicas: number): string {
    const settings = configOf(spec, replicas).map(([name, value]) => `--config ${name}=${value}`);
    return `kafka-topics.sh ${this.access} --create --if-not-exists --topic ${spec.topic} --partitions ${spec.partitions} --replication-factor ${replicas} ${settings.join(' ')}`;
  }

  set(topic: string, setting: string, value: string): string {
    return `kafka-configs.sh ${this.access} --alter --topic ${topic} --add-config ${setting}=${value}`;
  }

  partition(topic: string, count: number): string {
    return `kafka-topics.sh ${this.access} --alter --topic ${topic} --partitions ${count}`;
  }

  /** On those that are named, or else on all that have the prefix. */
  allow(resource: Resource, operations: readonly string[], names?: readonly string[]): string {
    const principal = `'${this.principal.replaceAll("'", "'\\''")}'`;
    const granted = operations.map((operation) => `--operation ${operation}`).join(' ');
    const on =
      names?.map((name) => `--${resource} ${name}`).join(' ') ??
      `--resource-pattern-type prefixed --${resource} ${this.prefix}.`;
    return `kafka-acls.sh ${this.access} --add --allow-principal ${principal} ${granted} ${on}`;
  }
}
