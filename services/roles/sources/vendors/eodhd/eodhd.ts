import Type, { type Static } from 'typebox';
import { utcDate } from '../../../../../streams/dates.ts';
import { block } from '../../../../../streams/schema/mappings.ts';
import { SourceError } from '../../connection/source-error.ts';
import type { Vendor } from '../../source.ts';
import { apiOf } from './api.ts';
import { figureField, figureOf } from './fields.ts';
import { accountsOf, fundamentals } from './fundamentals.ts';
import { fetchActions, fetchCloses } from './history.ts';
import { listingOf } from './listings.ts';

const settings = block({
  currencies: Type.Record(Type.String(), Type.String({ pattern: '^[A-Z]{2}[A-Zcp]$' }), {
    description:
      "The currency of a symbol's prices, by symbol, where it is not the exchange's usual one.",
  }),
});

const quote = Type.Object({
  timestamp: figureField,
  close: Type.Union([Type.Number(), Type.String(), Type.Null()]),
  previousClose: figureField,
});
const quoteReply = Type.Union([quote, Type.Array(quote)]);

export const eodhd: Vendor<Static<typeof settings>> = {
  title: 'EODHD',
  url: 'https://eodhd.com',
  settings,
  requestsPerMinute: 900,
  // Quotes change once a minute, and each costs one of a paid plan's 100,000 calls a day.
  pollSeconds: 60,
  delayMinutes: () => 15,
  notice:
    "EODHD's free plan has 20 calls a day and one year of history, which is too little to watch a market. A firm's history costs 3 calls, its accounts 10, and each quote 1.",
  open(context) {
    const api = apiOf(context);
    const currencyOf = (symbol: string): string | undefined =>
      context.settings.currencies?.[symbol] ?? listingOf(symbol).currency;

    return {
      async history(symbol, from, signal) {
        const currency = currencyOf(symbol);
        const closes = await fetchCloses(api, symbol, from, signal);
        const isIndex = /\.INDX$/i.test(symbol);
        const actions = isIndex ? [] : await fetchActions(api, symbol, currency, from, signal);
        return { closes, actions, currency, exchange: listingOf(symbol).exchange };
      },

      async quote(symbol, signal) {
        const given = [await api.get('real-time', symbol, quoteReply, {}, signal)].flat().at(0);
        const [price = 0, seconds = 0] = [figureOf(given?.close), figureOf(given?.timestamp)];
        // A known symbol that has not traded today still has its last close.
        if (price === 0 && given?.previousClose === 'NA') {
          throw new SourceError('symbol', `there is no quote of ${symbol}`);
        }
        const ticks = price > 0 && seconds > 0 ? [{ symbol, time: seconds * 1000, price }] : [];
        return { ticks, currency: currencyOf(symbol) };
      },

      async accounts(symbol, signal) {
        const filter = Object.keys(fundamentals.properties).join();
        const reply = await api.get('fundamentals', symbol, fundamentals, { filter }, signal);
        return accountsOf(reply, currencyOf(symbol), utcDate(Date.now()));
      },
    };
  },
};
