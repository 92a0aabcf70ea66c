import Type, { type Static } from 'typebox';
import { addDays, type IsoDate } from '../../../../../streams/dates.ts';
import { documented } from '../../../../../streams/schema/documented.ts';
import { block } from '../../../../../streams/schema/mappings.ts';
import { SourceError, type Trouble } from '../../connection/source-error.ts';
import type { Observation, Vendor } from '../../source.ts';
import { crossRates, fractionsOf, inverseOf, knownFrom } from '../daily-series.ts';

/** The three-month Treasury bill. */
const USUAL_SERIES = 'DTB3';

/** The Federal Reserve's noon rates. DEXUS… is dollars for a unit, and DEX…US units for a dollar. */
const EXCHANGE_SERIES: Partial<Record<string, string>> = {
  AUD: 'DEXUSAL',
  BRL: 'DEXBZUS',
  CAD: 'DEXCAUS',
  CHF: 'DEXSZUS',
  CNY: 'DEXCHUS',
  DKK: 'DEXDNUS',
  EUR: 'DEXUSEU',
  GBP: 'DEXUSUK',
  HKD: 'DEXHKUS',
  INR: 'DEXINUS',
  JPY: 'DEXJPUS',
  KRW: 'DEXKOUS',
  LKR: 'DEXSLUS',
  MXN: 'DEXMXUS',
  MYR: 'DEXMAUS',
  NOK: 'DEXNOUS',
  NZD: 'DEXUSNZ',
  SEK: 'DEXSDUS',
  SGD: 'DEXSIUS',
  THB: 'DEXTHUS',
  TWD: 'DEXTAUS',
  ZAR: 'DEXSFUS',
};

const settings = block({
  series: documented(
    Type.String({
      pattern: '^\\w+$',
    }),
    'The id of a daily dollar rate in percent. The default is the three-month bill.',
    `\`${USUAL_SERIES}\``,
  ),
});

/** One reply holds 100,000, which is centuries of days. A day with no value has ".". */
const reply = Type.Object({
  observations: Type.Array(Type.Object({ date: Type.String(), value: Type.String() })),
});

export const fred: Vendor<Static<typeof settings>> = {
  title: 'FRED',
  url: 'https://api.stlouisfed.org',
  settings,
  requestsPerMinute: 120,
  notice:
    'This product uses the FRED® API but is not endorsed or certified by the Federal Reserve Bank of St. Louis.',
  open({ settings: { series = USUAL_SERIES }, url, http, secret }) {
    const key = secret('KEY');

    async function read(id: string, from: IsoDate, signal: AbortSignal): Promise<Observation[]> {
      const start = addDays(from, -1);
      const query = { series_id: id, observation_start: start, file_type: 'json', api_key: key };
      const request = { query, signal, refusal };
      const { observations } = await http.json(`${url}/fred/series/observations`, reply, request);
      return knownFrom(from, observations);
    }

    return {
      async rates(currency, from, signal) {
        if (currency === 'USD') return fractionsOf(await read(series, from, signal));
        throw new SourceError('symbol', `it has a rate for USD, and none for ${currency}`);
      },
      exchangeRates: (currency, base, from, signal) =>
        crossRates(currency, base, 'USD', async (code) => {
          const id = EXCHANGE_SERIES[code];
          if (!id) throw new SourceError('symbol', `it has no daily exchange rate for ${code}`);
          const rates = await read(id, from, signal);
          return id.startsWith('DEXUS') ? rates : inverseOf(rates);
        }),
    };
  },
};

/** A bad key and an unknown series are both a 400, and only the words tell them apart. */
function refusal(status: number, body: string): { trouble?: Trouble; said?: string } {
  const said = /"error_message"\s*:\s*"((?:[^"\\]|\\.)*)"/.exec(body)?.[1] ?? body;
  if (status !== 400) return { said };
  if (said.includes('api_key')) return { trouble: 'key', said };
  return { trouble: said.includes('series') ? 'symbol' : 'reply', said };
}
