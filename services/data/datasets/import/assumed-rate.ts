import { mergeSettings } from '../../universe/merge-settings.ts';
import type { DatasetOptions } from '../dataset.ts';
import type { Panel } from '../panel.ts';

/** The panel's settings, with a rate for spreads that have none. A PD needs one, but hardly depends on it. */
export function withAssumedRate(
  { columns, settings }: Panel,
  options: DatasetOptions,
): object | undefined {
  const { credit } = (settings ?? {}) as { credit?: { assumedRate?: number } };
  if (options.rate === undefined) {
    const isNeeded = columns.spread.size > 0 && columns.rate.size === 0;
    if (!isNeeded || credit?.assumedRate !== undefined) return settings;
    options.warn(
      'There is no risk-free rate, so zero is assumed. Add a file of rates, or pass --rate.',
    );
  }
  return mergeSettings(settings, { credit: { assumedRate: options.rate ?? 0 } });
}
