import { CsvError, parse } from 'csv-parse/sync';
import Type, { type Static } from 'typebox';
import { addDays, type IsoDate } from '../../../../../streams/dates.ts';
import { documented } from '../../../../../streams/schema/documented.ts';
import { block } from '../../../../../streams/schema/mappings.ts';
import { SourceError } from '../../connection/source-error.ts';
import type { VendorRequest } from '../../connection/vendor-http.ts';
import type { Observation, Vendor } from '../../source.ts';
import { crossRates, fractionsOf, inverseOf, knownFrom } from '../daily-series.ts';

/** The three-month yield of AAA governments. It starts in 2004, and €STR only in 2019. */
const USUAL_SERIES = 'YC.B.U2.EUR.4F.G_N_A.SV_C_YM.SR_3M';

const settings = block({
  series: documented(
    Type.String({
      pattern: '^\\w+(\\.\\w+)+$',
    }),
    'The key of a daily euro rate in percent. The default is the three-month AAA yield.',
    `\`${USUAL_SERIES}\``,
  ),
});

interface Row {
  date: string;
  value: string;
}

export const ecb: Vendor<Static<typeof settings>> = {
  title: 'the ECB',
  url: 'https://data-api.ecb.europa.eu',
  settings,
  // It publishes no limit.
  requestsPerMinute: 120,
  open({ settings: { series = USUAL_SERIES }, url, http }) {
    async function rowsOf(key: string, { query, signal }: VendorRequest): Promise<Row[]> {
      // A key's first part is its dataflow.
      const address = `${url}/service/data/${key.replace('.', '/')}`;
      const request = {
        query: { ...query, format: 'csvdata', detail: 'dataonly' },
        headers: { accept: 'text/csv' },
        signal,
      };
      try {
        return rowsIn(await http.text(address, request));
      } catch (error) {
        if (error instanceof SourceError && error.trouble === 'symbol') return [];
        throw error;
      }
    }

    async function read(key: string, from: IsoDate, signal: AbortSignal): Promise<Observation[]> {
      const rows = await rowsOf(key, { query: { startPeriod: addDays(from, -1) }, signal });
      if (rows.length > 0) return knownFrom(from, rows);
      // A period with nothing in it gets the same 404 as a series that does not exist.
      const newest = await rowsOf(key, { query: { lastNObservations: 1 }, signal });
      if (newest.length > 0) return [];
      throw new SourceError('symbol', `it has no series ${key}`);
    }

    return {
      async rates(currency, from, signal) {
        if (currency === 'EUR') return fractionsOf(await read(series, from, signal));
        throw new SourceError('symbol', `it has a rate for EUR, and none for ${currency}`);
      },
      exchangeRates: (currency, base, from, signal) =>
        crossRates(currency, base, 'EUR', async (code) =>
          inverseOf(await read(`EXR.D.${code}.EUR.SP00.A`, from, signal)),
        ),
    };
  },
};

function rowsIn(text: string): Row[] {
  if (!text.trim()) return [];
  try {
    const [header, ...rows] = parse(text, { skip_empty_lines: true });
    const [dateAt, valueAt] = [header.indexOf('TIME_PERIOD'), header.indexOf('OBS_VALUE')];
    if (dateAt >= 0 && valueAt >= 0) {
      return rows.map((row) => ({ date: row[dateAt], value: row[valueAt] }));
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
  }
  throw new SourceError('reply', `it is no CSV of observations: ${text.slice(0, 4_096)}`);
}
