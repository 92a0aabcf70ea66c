import type { IndexWeight } from './settings.ts';

/**
 * The components of EIOPA's equity index, each with the ids that it commonly goes by, the best
 * first. The weights are believed to be EIOPA's, but were not checked against the Annex of
 * Regulation 2015/2016. The FTSE 100 stands in where the All-Share is missing.
 */
const EIOPA_BASKET = [
  { weight: 0.14, ids: ['AEX'] },
  { weight: 0.14, ids: ['CAC', 'CAC40', 'FCHI'] },
  { weight: 0.14, ids: ['DAX', 'GDAXI'] },
  { weight: 0.14, ids: ['ASX', 'FTAS', 'UKX', 'FTSE'] },
  { weight: 0.08, ids: ['FTSEMIB', 'FMIB', 'FTMIB'] },
  { weight: 0.08, ids: ['IBEX', 'IBEX35'] },
  { weight: 0.08, ids: ['OMXS30', 'OMXS', 'OMX'] },
  { weight: 0.08, ids: ['SPX', 'SP500', 'GSPC'] },
  { weight: 0.08, ids: ['WIG30'] },
  { weight: 0.02, ids: ['NKY', 'NKX', 'N225'] },
  { weight: 0.02, ids: ['SMI', 'SSMI'] },
];

/**
 * EIOPA's weights on these instruments, matched without regard to case or punctuation.
 * A component that is not among them keeps its first id.
 */
export function eiopaWeights(instruments: Iterable<string>): IndexWeight[] {
  const byPlainId = new Map(
    Array.from(instruments, (id) => [id.toUpperCase().replace(/[^A-Z0-9]/g, ''), id]),
  );
  return EIOPA_BASKET.map(({ weight, ids }) => ({
    instrument: ids.map((id) => byPlainId.get(id)).find(Boolean) ?? ids[0],
    weight,
  }));
}
