import { EmbeddedHistory } from './embedded-history.ts';
import type { History } from './history.ts';
import { influxAddress } from './influx/address.ts';
import { InfluxHistory } from './influx/influx-history.ts';

/** InfluxDB if its URL is given, whether or not it is up; otherwise a file in the directory. */
export function openHistory(
  influxUrl: string | undefined,
  directory: string,
  intradayDays: number,
  options?: { readOnly: boolean },
): History {
  return influxUrl === undefined
    ? new EmbeddedHistory(directory, intradayDays, options)
    : new InfluxHistory(influxAddress(influxUrl, process.env), intradayDays);
}
