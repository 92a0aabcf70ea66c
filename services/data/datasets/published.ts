import { createHash } from 'node:crypto';
import { homedir } from 'node:os';
import { join } from 'node:path';

/** A dataset that `data fetch` can download. */
export interface PublishedDataset {
  id: string;
  name: string;
  url: string;
  sha256: string;
  bytes: number;
  credit: string;
  /** For readers, as the file has only tickers. */
  firmNames: Partial<Record<string, string>>;
}

export const PUBLISHED_DATASETS: readonly PublishedDataset[] = [
  {
    id: 'us-financials',
    name: 'US financials',
    url: 'https://raw.githubusercontent.com/TommasoBelluzzo/SystemicRisk/f5e9b4823eabab2130974e535d13762c0cb3e4bf/Datasets/Example_Large.xlsx',
    sha256: '0f622591839160ae5c5df7cb97137d8d8618b6cfd551dac1e5ff52d59f4038c2',
    bytes: 3_879_619,
    credit:
      "From Tommaso Belluzzo's SystemicRisk (Apache-2.0), https://github.com/TommasoBelluzzo/SystemicRisk",
    firmNames: {
      ALL: 'Allstate',
      AXP: 'American Express',
      BAC: 'Bank of America',
      BK: 'BNY Mellon',
      BRK: 'Berkshire Hathaway',
      C: 'Citigroup',
      COF: 'Capital One',
      FMCC: 'Freddie Mac',
      FNMA: 'Fannie Mae',
      GS: 'Goldman Sachs',
      JPM: 'JPMorgan Chase',
      LEH: 'Lehman Brothers',
      MET: 'MetLife',
      MS: 'Morgan Stanley',
      PNC: 'PNC Financial',
      PRU: 'Prudential Financial',
      STT: 'State Street',
      USB: 'U.S. Bancorp',
      WFC: 'Wells Fargo',
    },
  },
];

export function checksumOf(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex');
}

/** Where a fetched dataset is kept. */
export function cachePathOf({ id }: PublishedDataset): string {
  const { TAILWATCH_DATASETS, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const cache = XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), '.cache');
  return join(TAILWATCH_DATASETS || join(cache, 'tailwatch', 'datasets'), `${id}.xlsx`);
}
