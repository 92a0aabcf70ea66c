import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import Type, { type Static } from 'typebox';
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

const liveUniverseSchema = block({ ...universeSchema.properties, sources: sourcesSchema });
export type LiveUniverseConfig = Static<typeof liveUniverseSchema>;

const configSchema = block({
  version: Type.Literal(1),
  universe: liveUniverseSchema,
  universes: Type.Array(liveUniverseSchema, { minItems: 1, maxItems: 1_000 }),
  ...sharedKeys,
  dataDir: Type.String(),
  server: serverSchema,
  receivers: receiversSchema,
  proxy: Type.Union([Type.String(), Type.Literal(false)]),
  kafka: kafkaSchema,
  history: block({
    influx: Type.String(),
    intradaySeconds: Type.Number({ minimum: 0.001, maximum: 3_600 }),
    intradayDays: Type.Integer({ minimum: 1, maximum: 36_500 }),
  }),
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
