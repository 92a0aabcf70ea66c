import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import Type, { type Static } from 'typebox';
import { documented } from '../../streams/schema/documented.ts';
import type { Problem } from '../../streams/schema/explain.ts';
import { block } from '../../streams/schema/mappings.ts';
import { mergeSettings } from '../data/universe/merge-settings.ts';
import { sharedKeys, universeSchema } from '../data/universe/universe-schema.ts';
import { kafkaSchema } from '../log/kafka/kafka-schema.ts';
import { readYaml } from '../platform/config/yaml-file.ts';
import { isProxyAddress } from '../platform/network/proxy.ts';
import { serverSchema } from '../roles/gateway/access/server-schema.ts';
import {
  isAddressOf,
  type ReceiverConfig,
  receiversSchema,
} from '../roles/notifier/receiver-schema.ts';
import { problemInSources, sourcesSchema } from '../roles/sources/source-schema.ts';

const liveUniverseSchema = block({
  ...universeSchema.properties,
  sources: documented(sourcesSchema, "Where the universe's live market data comes from."),
});
export type LiveUniverseConfig = Static<typeof liveUniverseSchema>;

export const configSchema = block({
  version: documented(Type.Literal(1), "The version of this file's format.", '`1`'),
  universe: documented(liveUniverseSchema, 'The firms to monitor, and their data.', "the demo's"),
  universes: documented(
    Type.Array(liveUniverseSchema, { minItems: 1, maxItems: 1_000 }),
    'Several universes, in place of `universe`. Each needs an `id`.',
  ),
  ...sharedKeys,
  dataDir: documented(
    Type.String(),
    'The folder for the log and history of `serve`. One process at a time may use it.',
    '`.tailwatch`',
  ),
  server: documented(serverSchema, 'Where the monitor listens, and who may reach it.'),
  receivers: documented(receiversSchema, 'Where alerts and reports are sent.'),
  proxy: documented(
    Type.Union([Type.String(), Type.Literal(false)]),
    'The HTTP proxy for receivers and data vendors, or `false` for none.',
    "the environment's",
  ),
  kafka: documented(
    kafkaSchema,
    'The Kafka cluster that keeps the log, in place of the data folder.',
  ),
  history: documented(
    block({
      influx: documented(
        Type.String(),
        'The address of InfluxDB. Add `?db=name` for a database other than `tailwatch`.',
        'kept in `dataDir`',
      ),
      intradaySeconds: documented(
        Type.Number({ minimum: 0.001, maximum: 3_600 }),
        'One intraday point is kept for each interval of this length.',
        '`60`',
      ),
      intradayDays: documented(
        Type.Integer({ minimum: 1, maximum: 36_500 }),
        'How long intraday points are kept. Closes are kept for good.',
        '`90`',
      ),
    }),
    'Where past readings are kept, and for how long.',
  ),
});

type ConfigFile = Static<typeof configSchema>;

/**
 * A configuration with its paths made absolute, and what all universes share folded into each. So is
 * `proxy` into each receiver and source, so that no command can open one without it.
 */
export interface Config extends Omit<ConfigFile, 'universe' | keyof typeof sharedKeys> {
  /** At least one, if only an empty one. */
  universes: LiveUniverseConfig[];
  /** Resolves a path that the file gives, against the file's own folder. */
  locate: (path: string) => string;
}

export function readConfig(path: string | undefined): Config {
  if (path === undefined) return { universes: [{}], locate: resolve };
  const { value, errorAt } = readYaml(path, configSchema);
  const problem = problemInAddresses(value) ?? problemIn(value);
  if (problem) throw errorAt(problem);
  const { universe = {}, universes = [universe], measures, settings, rules, ...rest } = value;
  const locate = (given: string): string => resolve(dirname(path), given);
  const { proxy } = rest;
  const withShared = (own: LiveUniverseConfig): LiveUniverseConfig => {
    const { dataset, rules: rulesFile = rules, sources } = own;
    return {
      measures,
      ...own,
      sources: sources?.map((source) => ({ ...source, proxy })),
      // A dataset that is no file here may be a fetched one's name.
      dataset: dataset && existsSync(locate(dataset)) ? locate(dataset) : dataset,
      rules: rulesFile && locate(rulesFile),
      settings: mergeSettings(settings, own.settings),
    };
  };
  const dataDir = rest.dataDir && locate(rest.dataDir);
  const receivers = rest.receivers?.map(({ tls, ...receiver }): ReceiverConfig => ({
    ...receiver,
    tls: typeof tls === 'object' ? { ca: tls.ca && locate(tls.ca) } : tls,
    proxy,
  }));
  return { ...rest, dataDir, receivers, universes: universes.map(withShared), locate };
}

/** These may hold a password, and the schema's own message would quote it. */
function problemInAddresses({ proxy, receivers = [] }: ConfigFile): Problem | undefined {
  if (typeof proxy === 'string' && !isProxyAddress(proxy)) {
    const cause =
      'must be false, or an http or https address such as http://proxy.example.com:3128';
    return { path: ['proxy'], cause };
  }
  for (const [index, { type, url }] of receivers.entries()) {
    const kind = type === 'email' ? 'smtp' : 'http';
    if (url === undefined || isAddressOf(kind, url)) continue;
    const cause = `must be an ${kind} or ${kind}s address`;
    return { path: ['receivers', String(index), 'url'], cause };
  }
  return undefined;
}

function problemIn({ universe, universes }: ConfigFile): Problem | undefined {
  if (universe && universes) return { path: ['universes'], cause: 'cannot stand beside universe' };
  if (universe) return problemInUniverse(universe, ['universe']);
  for (const [index, each] of (universes ?? []).entries()) {
    const path = ['universes', String(index)];
    if (each.id === undefined) return { path, cause: 'lacks id' };
    if (universes?.findIndex(({ id }) => id === each.id) !== index) {
      return { path: [...path, 'id'], cause: 'is used twice. Give each universe its own' };
    }
    const problem = problemInUniverse(each, path);
    if (problem) return problem;
  }
  return undefined;
}

function problemInUniverse(
  { firms = [], sources = [] }: LiveUniverseConfig,
  path: string[],
): Problem | undefined {
  const problem = problemInSources(sources);
  if (problem) return { ...problem, path: [...path, 'sources', ...problem.path] };
  const seen = new Set<string>();
  const twice = firms.findIndex(({ id }) => seen.size === seen.add(id).size);
  if (twice < 0) return undefined;
  return { path: [...path, 'firms', String(twice), 'id'], cause: 'is used twice. List it once' };
}
