import Type, { type Static } from 'typebox';
import { idField, subjectField } from '../../../streams/messages/fields.ts';
import type { ProxySetting } from '../../platform/network/proxy.ts';
import { DATA_KINDS } from '../../../streams/messages/rest/sources.ts';
import { documented } from '../../../streams/schema/documented.ts';
import { explain, type Problem } from '../../../streams/schema/explain.ts';
import { block } from '../../../streams/schema/mappings.ts';
import { shortNameField, webAddressField } from '../../platform/config/fields.ts';
import { VENDORS, type VendorType } from './vendors/index.ts';

const sharedKeys = {
  type: documented(Type.Enum(Object.keys(VENDORS) as VendorType[]), 'The vendor.'),
  ...block({
    name: documented(
      shortNameField,
      'Its name in alerts and environment variables: small letters, digits and hyphens.',
      'the type',
    ),
    url: documented(
      webAddressField,
      'Its address. For `kafka`, the address of the schema registry.',
      "the vendor's",
    ),
    symbols: documented(
      Type.Record(Type.String(), Type.Union([idField, Type.Integer()])),
      "Each instrument's symbol at this source, by the instrument's id.",
      'the ids',
    ),
    instruments: documented(
      Type.Array(subjectField, { minItems: 1 }),
      'The only instruments to ask it for.',
      'all',
    ),
    without: documented(Type.Array(subjectField), 'Instruments not to ask it for.'),
    use: documented(
      Type.Array(Type.Enum([...DATA_KINDS]), { minItems: 1 }),
      'The kinds of data to take from it.',
      'all that it gives',
    ),
    requestsPerMinute: documented(
      Type.Number({ minimum: 1, maximum: 1e6 }),
      'The most requests to send it in a minute.',
      'by type, below',
    ),
    pollSeconds: documented(
      Type.Number({ minimum: 0.1, maximum: 3_600 }),
      'The wait between two quotes of a symbol.',
      'by type, below',
    ),
  }).properties,
};

/** A source's own keys depend on its type, so `problemInSources` checks those. */
export const sourcesSchema = Type.Array(Type.Object(sharedKeys), { maxItems: 20 });

/** `proxy` is the configuration's own, which `readConfig` hands to each. */
export type SourceConfig = Static<typeof sourcesSchema>[number] & { proxy?: ProxySetting };

export function problemInSources(sources: readonly SourceConfig[]): Problem | undefined {
  const names = sources.map(({ type, name = type }) => name);
  for (const [index, source] of sources.entries()) {
    const keys = { ...sharedKeys, ...VENDORS[source.type].settings.properties };
    const problem =
      names.indexOf(names[index]) < index
        ? { path: [], cause: `is the second that is named ${names[index]}. Give it another name` }
        : explain(Type.Object(keys, { additionalProperties: false }), source);
    if (problem) return { ...problem, path: [String(index), ...problem.path] };
  }
  return undefined;
}
