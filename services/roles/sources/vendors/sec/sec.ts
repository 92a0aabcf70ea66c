import Type, { type Static } from 'typebox';
import { DAY_MS } from '../../../../../streams/dates.ts';
import { block } from '../../../../../streams/schema/mappings.ts';
import { InputError } from '../../../../platform/errors.ts';
import { SourceError } from '../../connection/source-error.ts';
import type { VendorRequest } from '../../connection/vendor-http.ts';
import type { Vendor } from '../../source.ts';
import { balanceSheets } from './balance-sheets.ts';
import { companyFacts } from './company-facts.ts';
import { shareCounts } from './share-counts.ts';

const FACTS_URL = 'https://data.sec.gov';
const TICKERS_URL = 'https://www.sec.gov';

const settings = block({
  contact: Type.String({
    description: 'Your e-mail address, which must be given: the SEC asks it of every caller.',
  }),
});

const tickerList = Type.Record(
  Type.String(),
  Type.Object({ cik_str: Type.Union([Type.Integer(), Type.String()]), ticker: Type.String() }),
);

export const sec: Vendor<Static<typeof settings>> = {
  title: 'the SEC',
  url: FACTS_URL,
  settings,
  // It blocks a caller who makes more than ten a second.
  requestsPerMinute: 480,
  open({ settings: { contact }, url, http }) {
    const headers = { 'user-agent': userAgent(contact) };
    const tickersUrl = `${url === FACTS_URL ? TICKERS_URL : url}/files/company_tickers.json`;
    let tickers = { list: {} as Static<typeof tickerList>, expiresAt: 0 };

    async function cikOf(symbol: string, signal: AbortSignal): Promise<string> {
      if (/^\d{1,10}$/.test(symbol)) return symbol;
      if (Date.now() >= tickers.expiresAt) {
        const refusal = refusalOr(new SourceError('reply', 'it has no list of tickers'));
        const list = await http.json(tickersUrl, tickerList, { headers, signal, refusal });
        tickers = { list, expiresAt: Date.now() + DAY_MS };
      }
      // It writes a class of shares as BRK-B.
      const wanted = symbol.toUpperCase().replace('.', '-');
      const filer = Object.values(tickers.list).find(({ ticker }) => ticker === wanted);
      if (filer) return String(filer.cik_str);
      throw new SourceError('symbol', `no filer has the ticker ${symbol}; give its CIK`);
    }

    return {
      async accounts(symbol, signal) {
        const cik = (await cikOf(symbol, signal)).padStart(10, '0');
        const refusal = refusalOr(new SourceError('symbol', `CIK ${cik} has no company facts`));
        const address = `${url}/api/xbrl/companyfacts/CIK${cik}.json`;
        const reply = await http.json(address, companyFacts, { headers, signal, refusal });
        const [sheets, shares] = [balanceSheets(reply), shareCounts(reply)];
        if (sheets.length + shares.length > 0) return { currency: 'USD', sheets, shares };
        throw new SourceError('symbol', `CIK ${cik} files no US GAAP accounts on 10-K or 10-Q`);
      },
    };
  },
};

function userAgent(contact = ''): string {
  const mend = "Set the source's contact to your e-mail address";
  if (!contact.trim()) throw new InputError(`The SEC wants to know who is calling. ${mend}.`);
  if (/[^ -~]/.test(contact)) {
    throw new InputError(`The SEC's contact cannot go in a header. ${mend}, in printable ASCII.`);
  }
  return `Tailwatch ${contact.trim()}`;
}

/** Its refusals are whole pages, and too many requests get a 403, as a missing contact does. */
function refusalOr(notFound: SourceError): VendorRequest['refusal'] {
  return (status, body) => {
    if (status === 404) return notFound;
    if (/rate threshold/i.test(body)) {
      return { trouble: 'quota', said: 'Request Rate Threshold Exceeded' };
    }
    if (!/undeclared automated tool/i.test(body)) return undefined;
    return { said: 'Undeclared Automated Tool: set contact to your e-mail address' };
  };
}
