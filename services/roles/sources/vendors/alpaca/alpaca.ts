import Type, { type Static } from 'typebox';
import { documented } from '../../../../../streams/schema/documented.ts';
import { block } from '../../../../../streams/schema/mappings.ts';
import { isWebAddress } from '../../../../platform/network/http.ts';
import { vendorSocket } from '../../connection/vendor-socket.ts';
import type { Vendor } from '../../source.ts';
import { fetchActions, fetchCloses } from './history.ts';
import { trades } from './trades.ts';

const DATA_URL = 'https://data.alpaca.markets';
const STREAM_URL = 'wss://stream.data.alpaca.markets';
/** The free plan may not ask for the last 15 minutes, and clocks differ. */
const FREE_EMBARGO_MS = 16 * 60_000;

const settings = block({
  feed: documented(
    Type.Enum(['iex', 'sip']),
    '`iex` streams the trades of IEX alone, and is free; `sip` those of all US exchanges.',
    '`iex`',
  ),
  quietSeconds: documented(
    Type.Number({
      exclusiveMinimum: 0,
      maximum: 86_400,
    }),
    'A WebSocket that is silent for this long is opened again.',
    '`120`',
  ),
  streamUrl: documented(
    Type.Refine(
      Type.String(),
      (text) => isWebAddress(text.replace(/^ws/, 'http')),
      () => 'must be a ws or wss address, without a user or a password',
    ),
    "The stream's `ws` or `wss` address, without `/v2/<feed>`.",
    "Alpaca's, or that of `url`",
  ),
});

export const alpaca: Vendor<Static<typeof settings>> = {
  title: 'Alpaca',
  url: DATA_URL,
  settings,
  requestsPerMinute: 190,
  notice:
    "Alpaca's free plan is for personal use. It streams the trades of one exchange, IEX, for 30 symbols over one connection.",
  open({ settings: { feed = 'iex', quietSeconds = 120, streamUrl }, url, http, secret }) {
    const credentials = { key: secret('KEY'), secret: secret('SECRET') };
    const headers = {
      'APCA-API-KEY-ID': credentials.key,
      'APCA-API-SECRET-KEY': credentials.secret,
    };
    const account = { url, http, headers, embargoMs: feed === 'sip' ? 0 : FREE_EMBARGO_MS };
    const host = streamUrl ?? (url === DATA_URL ? STREAM_URL : url);
    const address = `${host.replace(/^http/i, 'ws').replace(/\/+$/, '')}/v2/${feed}`;
    return {
      async history(symbol, from, signal) {
        const closes = await fetchCloses(account, symbol, from, signal);
        const actions = await fetchActions(account, symbol, from, signal);
        // It names no exchange, but all those of the US keep the same days and hours.
        return { closes, actions, currency: 'USD', exchange: 'XNYS' };
      },
      stream: (symbols, signal) =>
        trades(
          vendorSocket(http.client, address, quietSeconds * 1000, signal),
          credentials,
          symbols,
        ),
    };
  },
};
