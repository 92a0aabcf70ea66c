import type { Vendor } from '../../services/roles/sources/source.ts';
import { VENDORS } from '../../services/roles/sources/vendors/index.ts';
import { EXCHANGE_CODES } from '../../streams/messages/exchanges.ts';
import { vendorPrefix } from './configuration-keys.ts';
import { FAMILIES } from './families.ts';
import { code, eitherOf } from './markdown.ts';

export interface Section {
  heading: string;
  isSubsection?: boolean;
  /** A key stands in the section with the longest prefix of its path. */
  prefix: string;
  text: string;
}

export const SECTIONS: Section[] = [
  {
    heading: 'Top level',
    prefix: '',
    text: '`measures`, `settings` and `rules` apply to every [universe](../glossary.md#universe). A universe can set its own, and its `settings` are merged with these key by key. A measure whose inputs are missing is left out, and a warning says what to add. See also the [measures](measures.md), the [default rules](default-rules.md) and [proxies](environment.md#proxies).',
  },
  {
    heading: 'A universe',
    prefix: 'universe.',
    text: 'Under `universe`, or in each item of `universes`. What you give here overrides what the [dataset](files.md) says, in `compute` and `replay` as well as in `serve`. Days that are added to the dataset later are taken in at the next start, if they follow the last close.',
  },
  {
    heading: 'Calendar',
    isSubsection: true,
    prefix: 'universe.calendar.',
    text: `Under a universe's \`calendar\`. Give an \`exchange\`, or the hours themselves. The defaults below apply only when neither the exchange nor the dataset gives a value. An exchange code is one of ${eitherOf(EXCHANGE_CODES.map(code))}.`,
  },
  {
    heading: 'Settings',
    prefix: 'settings.',
    text: 'Under `settings`, at the top level or in a universe. Proportions and rates are plain fractions: write 0.05 for 5%.',
  },
  ...FAMILIES.map(({ title, settings, page }) => ({
    heading: title,
    isSubsection: true,
    prefix: `settings.${settings}.`,
    text: `Under \`settings.${settings}\`. [${title}](${page}) explains the terms.`,
  })),
  {
    heading: 'Sources',
    prefix: 'universe.sources[].',
    text: "Each item of a universe's `sources` takes these keys, and those of its `type` below. API keys come from the [environment](environment.md). The guide to [sources](../sources.md) says what each vendor gives.",
  },
  ...Object.entries(VENDORS).map(([type, vendor]) => ({
    heading: `Source: ${type}`,
    isSubsection: true,
    prefix: vendorPrefix(type),
    text: vendorText(vendor),
  })),
  {
    heading: 'Receivers',
    prefix: 'receivers[].',
    text: 'Each item of `receivers` takes these keys. Secrets come from the [environment](environment.md). See [notifications](../notifications.md) for examples.',
  },
  {
    heading: 'Server',
    prefix: 'server.',
    text: 'Under `server`. Tokens are not set in this file, but in `TAILWATCH_TOKENS` in the [environment](environment.md). See [security](../security.md).',
  },
  {
    heading: 'Sign-on',
    isSubsection: true,
    prefix: 'server.signOn.',
    text: 'Under `server.signOn`. A scope is `read`, `ingest` or `operate`.',
  },
  {
    heading: 'Kafka',
    prefix: 'kafka.',
    text: "Under `kafka`. This is the cluster for the monitor's own log; see [production](../production.md). To read prices from topics that you already have, use a [`kafka` source](#source-kafka).",
  },
  {
    heading: 'History',
    prefix: 'history.',
    text: 'Under `history`. See also [InfluxDB](influxdb.md).',
  },
];

function vendorText({ title, url, requestsPerMinute, pollSeconds }: Vendor): string {
  const defaults = Object.entries({ url, requestsPerMinute, pollSeconds }).flatMap(
    ([key, value]) => (value === undefined ? [] : code(`${key}: ${value}`)),
  );
  const usual = defaults.length > 0 ? ` Its defaults are ${defaults.join(', ')}.` : '';
  return `Reads from ${title}.${usual}`;
}
