import { configSchema } from '../../services/config/config.ts';
import { VENDORS } from '../../services/roles/sources/vendors/index.ts';
import { settingsSchema } from '../../streams/measures/settings.ts';
import { type Key, keysOf } from './schema-keys.ts';

/** The first two repeat other keys. The last is read from the schema that describes its families. */
const LISTED_ELSEWHERE = ['universes[].', 'universe.settings.', 'settings.'];

/** Where the keys stand that only this type of source takes. */
export const vendorPrefix = (type: string): string => `universe.sources[${type}].`;

/** Every key of the configuration, once. */
export function configurationKeys(): Key[] {
  // Its own type has a part that is declared `Unsafe`, and so shows no keys of a schema.
  const whole: object = configSchema;
  return [
    ...keysOf(whole).filter(
      ({ path }) => !LISTED_ELSEWHERE.some((prefix) => path.startsWith(prefix)),
    ),
    ...keysOf(settingsSchema, 'settings'),
    ...Object.entries(VENDORS).flatMap(([type, { settings }]) =>
      keysOf(settings, vendorPrefix(type).slice(0, -1)),
    ),
  ];
}
