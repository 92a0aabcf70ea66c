import type { Logger } from 'pino';
import type { Registry } from 'prom-client';
import { pause } from '../../platform/concurrency/condition-variable.ts';
import type { Metrics } from '../../platform/metrics/metrics.ts';
import { type History, HistoryUnsupported } from './history.ts';

const FIRST_SAMPLE_MS = 1_000;
const INTERVAL_MS = 5_000;
const PREFIX = 'tailwatch_';

type Figures = Record<string, number>;

/**
 * Copies the metrics to the history's server, for Grafana. A sample that fails is let go. Every
 * process does this whatever its roles, so this is also what stops one whose server is unsupported.
 */
export async function reportHealth(
  metrics: Metrics,
  { server }: History,
  logger: Logger,
  signal: AbortSignal,
): Promise<void> {
  if (!server) return;
  let before = new Map<string, Figures>();
  const report = async (): Promise<void> => {
    const now = await figuresByUniverse(await metrics.current());
    const samples = metrics.runs().map((key) => ({
      ...key,
      time: Date.now(),
      figures: withMeans(now.get(key.universe) ?? {}, before.get(key.universe) ?? {}),
    }));
    before = now;
    await server.writeHealth(samples.filter(({ figures }) => Object.keys(figures).length > 0));
  };
  // Not awaited, so that a server that hangs cannot hold a shutdown up.
  let reporting: Promise<void> | undefined;
  const unsupported = new AbortController();
  const stop = AbortSignal.any([signal, unsupported.signal]);
  await pause(FIRST_SAMPLE_MS, stop);
  while (!stop.aborted) {
    reporting ??= report()
      .catch((err: unknown) => {
        if (err instanceof HistoryUnsupported) unsupported.abort(err);
        else logger.debug({ err }, 'A health sample was lost');
      })
      .finally(() => (reporting = undefined));
    await pause(INTERVAL_MS, stop);
  }
  unsupported.signal.throwIfAborted();
}

/** Each metric without its prefix, summed over every label but the role: `lag_engine`. */
async function figuresByUniverse(registry: Registry): Promise<Map<string, Figures>> {
  const universes = new Map<string, Figures>();
  for (const { name, values } of await registry.getMetricsAsJSON()) {
    for (const sample of values) {
      const { universe, role, le } = sample.labels;
      if (universe === undefined || le !== undefined) continue;
      const { metricName = name } = sample as { metricName?: string };
      const field = metricName.slice(PREFIX.length) + (role === undefined ? '' : `_${role}`);
      const figures = universes.get(String(universe)) ?? {};
      figures[field] = (figures[field] ?? 0) + sample.value;
      universes.set(String(universe), figures);
    }
  }
  return universes;
}

/** Replaces a histogram's sum and count by its mean since the sample before, if it has one. */
function withMeans(now: Figures, before: Figures): Figures {
  const growth = (field: string): number => now[field] - (before[field] ?? 0);
  return Object.fromEntries(
    Object.entries(now).flatMap(([field, value]): [string, number][] => {
      const histogram = /^(.*)_(sum|count)$/.exec(field)?.[1];
      if (histogram === undefined) return [[field, value]];
      const count = growth(`${histogram}_count`);
      return field.endsWith('_sum') && count > 0 ? [[histogram, growth(field) / count]] : [];
    }),
  );
}
