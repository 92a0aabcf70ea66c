// What the commands that set a site up take from its configuration.
import { type Config, readConfig } from '../../config/config.ts';
import { openDataset } from '../../data/datasets/open.ts';
import { asksForDemo, DEMO_ID } from '../../data/demo/demo-dataset.ts';
import { buildUniverse } from '../../data/universe/build-universe.ts';
import { InputError } from '../../platform/errors.ts';

export interface KafkaFlags {
  config?: string;
  kafka?: string[];
}

export function configWithBrokers(flags: KafkaFlags): Config & { kafka: { brokers: string[] } } {
  const config = readConfig(flags.config);
  const brokers = flags.kafka ?? config.kafka?.brokers;
  if (brokers) return { ...config, kafka: { ...config.kafka, brokers } };
  throw new InputError('No broker is named. Pass --config with kafka.brokers in it, or --kafka.');
}

/** As `serve` names them, and so their topics. */
export function universeIdsOf({ universes }: Config): Promise<string[]> {
  const warn = (): void => undefined;
  return Promise.all(
    universes.map(async (config) => {
      const { id, dataset: path, market } = config;
      if (id !== undefined) return id;
      if (asksForDemo(config)) return DEMO_ID;
      const dataset = path === undefined ? undefined : await openDataset(path, { market, warn });
      return buildUniverse({ dataset, config, live: true, warn }).id;
    }),
  );
}
