import { stringify } from 'yaml';
import type { Settings } from '../../../streams/measures/settings.ts';

/** Each as a configuration would have it, on one line. */
export function settingLines(
  settings: Settings,
  keys = Object.keys(settings) as readonly (keyof Settings)[],
): [string, string][] {
  const options = { collectionStyle: 'flow', lineWidth: 0 } as const;
  return keys.map((key) => [key, stringify(settings[key], options).trim()]);
}
