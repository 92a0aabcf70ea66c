import type { Builder, Dataquery } from '@grafana/grafana-foundation-sdk/cog';

/** As provisioned in infra/grafana/datasources. */
export const DATASOURCE = { type: 'influxdb', uid: 'tailwatch' };

/** Grafana escapes a variable that stands in a regular expression, and not one between quotes. */
export const OF_UNIVERSE = '"universe" =~ /^$universe$/';
export const OF_RUN = `${OF_UNIVERSE} AND "run" =~ /^$run$/`;

export const SUBJECTS = {
  system: `"subject" = 'system'`,
  sectors: '"subject" =~ /^sector:/',
  firms: String.raw`"subject" !~ /^system$|[:\/]/`,
  firm: '"subject" =~ /^$firm$/',
};

export type Subjects = keyof typeof SUBJECTS;

export interface Query {
  query: string;
  /** What a series is called. `$tag_subject` stands for its subject, and `$col` for its column. */
  alias?: string;
  resultFormat?: 'time_series' | 'table';
  /** For an annotation. */
  fromAnnotations?: true;
  textColumn?: string;
  tagsColumn?: string;
}

/** The SDK has no builder for InfluxDB's queries. */
export function target(query: Query, index = 0): Builder<Dataquery> {
  const refId = String.fromCharCode('A'.charCodeAt(0) + index);
  const raw = { refId, datasource: DATASOURCE, rawQuery: true, resultFormat: 'time_series' };
  return { build: () => ({ ...raw, ...query, _implementsDataqueryVariant: () => undefined }) };
}
